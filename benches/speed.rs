//! Speed as ratios within one run: every path takes a turn in each round. Needs g++ and wrk.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/behaviour/support/mod.rs"]
mod support;

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use axum::body::Body;
use futures_util::StreamExt;
use hyper::server::conn::http1;
use hyper_util::rt::TokioIo;
use support::{Random, SAMPLE, Server, command};

const ROUNDS: usize = 101;

type Entrant<'a> = (&'static str, Box<dyn FnMut() + 'a>);

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let baseline = folder.path().join("baseline");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/baseline.cpp");
    output(
        Command::new("g++")
            .args(["-O2", source, "-o"])
            .arg(&baseline),
    );

    let (large, file) = (Random::new(200_000), folder.path().join("large.in"));
    let (text, mut sorted) = (large.text(), large.clone());
    sorted.items.sort_unstable();
    fs::write(&file, &text).unwrap();
    let answer = output(Command::new(&baseline).stdin(File::open(&file).unwrap()));
    let process = |mut command: Command| -> Box<dyn FnMut()> {
        let (file, answer) = (file.clone(), answer.clone());
        Box::new(move || assert_eq!(output(command.stdin(File::open(&file).unwrap())), answer))
    };
    let (server, sink) = (Server::start(&[]), discarding_server());
    let (at, solve) = (&server.address, "/v1/solve?format=text");
    let small = Random::new(20_000).text();
    let small_answer = support::vial(&["solve"], &small).out;

    let medians = race(vec![
        ("baseline, whole process", process(Command::new(&baseline))),
        ("bare upload", post(&sink, "/", &text, "")),
        ("POST text", post(at, solve, &text, &answer)),
        ("POST JSON", post(at, solve, &large.json(), &answer)),
        ("`vial solve`, whole process", process(command(&["solve"]))),
        (
            "POST text, sorted",
            post(at, solve, &sorted.text(), &answer),
        ),
        (
            "POST text, CRLF",
            post(at, solve, &text.replace('\n', "\r\n"), &answer),
        ),
        (
            "POST text, N = 20,000",
            post(at, solve, &small, &small_answer),
        ),
        (
            "POST text, route as text",
            post(at, "/v1/solve?format=text&route=true", &text, &answer),
        ),
        (
            "POST text, route as JSON",
            post(at, "/v1/solve?route=true", &text, answer.trim()),
        ),
    ]);
    println!("| Path | Median, ms | Baseline ÷ path | Path ÷ bare upload |\n|---|---|---|---|");
    for (name, time) in &medians {
        println!(
            "| {name} | {time:.2} | {:.1} | {:.1} |",
            medians[0].1 / time,
            time / medians[1].1
        );
    }
    println!(
        "\nTenfold N takes {:.1} times the time.",
        medians[2].1 / medians[7].1
    );
    let (few, many) = (memory(&small), memory(&text));
    println!(
        "Peak RSS goes from {:.1} to {:.1} MiB, {:.1} times;",
        few.1,
        many.1,
        many.1 / few.1
    );
    println!(
        "above the idle process, {:.1} times.",
        (many.1 - many.0) / (few.1 - few.0)
    );
    small_requests(&server, folder.path());
}

fn output(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Each path's median in milliseconds. The order changes every round, so none always runs on a cold cache.
fn race(mut paths: Vec<Entrant>) -> Vec<(&'static str, f64)> {
    assert_eq!(
        paths.len(),
        10,
        "the strides below must be coprime to the number of paths"
    );
    let mut times = vec![Vec::new(); paths.len()];
    for round in 0..ROUNDS {
        for turn in 0..paths.len() {
            let (index, start) = (
                (round + turn * [1, 3, 7, 9][round % 4]) % paths.len(),
                Instant::now(),
            );
            paths[index].1();
            times[index].push(start.elapsed().as_secs_f64() * 1e3);
        }
    }
    paths
        .iter()
        .zip(times)
        .map(|(path, times)| (path.0, median(times)))
        .collect()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// A round trip on a new connection: connect, upload, and read the whole reply, which must have `expected`.
fn post(address: &str, path: &str, body: &str, expected: &str) -> Box<dyn FnMut()> {
    let (address, request, expected) = (
        address.to_owned(),
        support::head(path, body.len()) + body,
        expected.to_owned(),
    );
    Box::new(move || {
        let mut socket = TcpStream::connect(&address).unwrap();
        socket
            .set_nodelay(true)
            .and_then(|()| socket.write_all(request.as_bytes()))
            .unwrap();
        let (mut reader, mut start) = (BufReader::with_capacity(1 << 16, socket), String::new());
        reader
            .by_ref()
            .take(1000)
            .read_to_string(&mut start)
            .unwrap();
        assert!(
            start.starts_with("HTTP/1.1 200") && start.contains(&expected),
            "{start}"
        );
        while let length @ 1.. = reader.fill_buf().unwrap().len() {
            reader.consume(length);
        }
    })
}

/// hyper with its default settings, and a handler that throws the body away.
fn discarding_server() -> String {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let listener = runtime
        .block_on(tokio::net::TcpListener::bind("127.0.0.1:0"))
        .unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let discard =
        hyper::service::service_fn(async |request: hyper::Request<hyper::body::Incoming>| {
            Body::new(request.into_body())
                .into_data_stream()
                .count()
                .await;
            hyper::Response::builder().body(Body::empty())
        });
    std::thread::spawn(move || {
        runtime.block_on(runtime.spawn(async move {
            while let Ok((socket, _)) = listener.accept().await {
                tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(socket), discard));
            }
        }))
    });
    address
}

/// A new server's peak RSS after the sample, and then after `text`.
fn memory(text: &str) -> (f64, f64) {
    let server = Server::start(&[]);
    [SAMPLE, text]
        .map(|body| {
            assert_eq!(server.post("/v1/solve", body).status, 200);
            server.peak_mib()
        })
        .into()
}

fn small_requests(server: &Server, folder: &Path) {
    let script = folder.join("sample.lua");
    fs::write(
        &script,
        format!("wrk.method = 'POST'\nwrk.body = [[{SAMPLE}]]"),
    )
    .unwrap();
    let rate = |path: &str, script: Option<&Path>| -> f64 {
        let mut wrk = Command::new("wrk");
        wrk.args([
            "-t1",
            "-c32",
            "-d2s",
            &format!("http://{}{path}", server.address),
        ]);
        let report = output(wrk.args(script.iter().flat_map(|script| [Path::new("-s"), script])));
        assert!(
            !report.contains("Non-2xx") && !report.contains("errors"),
            "{report}"
        );
        report
            .lines()
            .find_map(|line| line.strip_prefix("Requests/sec:")?.trim().parse().ok())
            .unwrap()
    };
    let (health, sample) = (0..5)
        .map(|_| (rate("/healthz", None), rate("/v1/solve", Some(&script))))
        .unzip();
    let (health, sample) = (median(health), median(sample));
    println!(
        "Under wrk: /healthz {health:.0}/s, the sample {sample:.0}/s, a ratio of {:.2}.",
        sample / health
    );
}
