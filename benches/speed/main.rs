//! Speed as ratios within one run: every path takes a turn in each round. Needs g++ and wrk.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/behaviour/support/mod.rs"]
mod support;

mod bare;
mod paths;

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use support::{Random, SAMPLE, Server, command};

const ROUNDS: usize = 61;

const BASELINE: &str = "Baseline, whole process";
const COMMAND: &str = "`vial solve`, whole process";

/// Something to time, under a name.
type Timed<'a> = (String, Box<dyn Fn() + 'a>);

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let baseline = folder.path().join("baseline");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/baseline.cpp");
    output(
        Command::new("g++")
            .args(["-O2", source, "-o"])
            .arg(&baseline),
    );

    let large = Random::new(200_000);
    let file = folder.path().join("large.in");
    fs::write(&file, large.text()).unwrap();
    let solve = |mut command: Command| output(command.stdin(File::open(&file).unwrap()));
    let answer = solve(Command::new(&baseline));
    let requests = paths::requests(&large, &answer);
    let server = Server::start(&[]).ready();
    let bare = bare::start();

    let mut cases: Vec<Timed> = vec![
        (
            BASELINE.into(),
            Box::new(|| assert_eq!(solve(Command::new(&baseline)), answer)),
        ),
        (
            COMMAND.into(),
            Box::new(|| assert_eq!(solve(command(&["solve"])), answer)),
        ),
    ];
    for request in &requests {
        let real = || {
            round_trip(
                &server.address,
                request.path,
                &request.body,
                &request.expected,
            )
        };
        let as_many = format!("/{}", real());
        let bare = &bare;
        cases.push((
            request.name.into(),
            Box::new(move || {
                real();
            }),
        ));
        cases.push((
            limit_of(request.name),
            Box::new(move || {
                round_trip(bare, &as_many, &request.body, "");
            }),
        ));
    }
    let medians = medians_of(cases);

    println!(
        "| Path | Median, ms | Baseline ÷ path | Limit, ms | Path ÷ limit |\n|---|---|---|---|---|"
    );
    for name in [BASELINE, COMMAND]
        .into_iter()
        .chain(requests.iter().map(|request| request.name))
    {
        let time = medians[name];
        print!("| {name} | {time:.1} | {:.1} |", medians[BASELINE] / time);
        match medians.get(&limit_of(name)) {
            Some(limit) => println!(" {limit:.1} | {:.1} |", time / limit),
            None => println!(" | |"),
        }
    }
    println!(
        "\nTenfold N takes {:.1} times the time.",
        medians[paths::PLAIN] / medians[paths::TENTH]
    );
    small_requests(&server, folder.path());
}

fn limit_of(name: &str) -> String {
    format!("{name}: limit")
}

fn output(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Each one's median in milliseconds. The order changes every round, so none always has a cold cache.
fn medians_of(mut cases: Vec<Timed>) -> HashMap<String, f64> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut times: HashMap<String, Vec<f64>> = HashMap::new();
    for _ in 0..ROUNDS {
        cases.sort_by_cached_key(|_| random.next_u32());
        for (name, run) in &cases {
            let start = Instant::now();
            run();
            let millis = start.elapsed().as_secs_f64() * 1e3;
            times.entry(name.clone()).or_default().push(millis);
        }
    }
    times
        .into_iter()
        .map(|(name, times)| (name, median(times)))
        .collect()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// A round trip on a new connection. The reply must have `expected` near its start; its length is returned.
fn round_trip(address: &str, path: &str, body: &[u8], expected: &str) -> u64 {
    let mut socket = TcpStream::connect(address).unwrap();
    socket.set_nodelay(true).unwrap();
    let head = match body.len() {
        0 => support::get(path),
        length => support::head(path, length),
    };
    socket.write_all(head.as_bytes()).unwrap();
    socket.write_all(body).unwrap();
    let mut reader = BufReader::with_capacity(1 << 16, socket);
    let mut start = String::new();
    reader
        .by_ref()
        .take(1000)
        .read_to_string(&mut start)
        .unwrap();
    assert!(
        start.starts_with("HTTP/1.1 200") && start.contains(expected),
        "{start}"
    );
    start.len() as u64 + io::copy(&mut reader, &mut io::sink()).unwrap()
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
    let health = median(health);
    let sample = median(sample);
    println!(
        "Under wrk: /healthz {health:.0}/s, the sample {sample:.0}/s, a ratio of {:.2}.",
        sample / health
    );
}
