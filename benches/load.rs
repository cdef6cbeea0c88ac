//! The service under load: latency, a contest's start, and peak memory under the default limits. Linux only.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/behaviour/support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::Barrier;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use socket2::{Domain, Socket, Type};
use support::{ANSWER, LARGE_TEST, SAMPLE, Server, get, gzip, head, largest, multipart, utf16};

/// Just under the body limit, to leave room for wrapping.
const HUGE: usize = (64 << 20) - 4096;

type Request = (&'static str, Vec<u8>);

fn main() {
    latency();
    cold_start();
    cold_score();
    slow_downloads();
    later_workers();
    for workers in ["2", "16"] {
        println!("With {workers} workers, and the suite fetched beforehand:");
        memory(workers);
    }
}

/// What a new server's first requests cost, beside those that do not need a test.
fn cold_start() {
    let server = Server::start(&["--workers=2"]);
    let start = Instant::now();
    let slowest = thread::scope(|scope| {
        let lists = scope.spawn(|| get_at_once(&server, &vec!["/v1/tests".into(); 6]));
        slowest_sample_until(&server, || lists.is_finished())
    });
    let lists = start.elapsed().as_secs_f64() * 1e3;
    println!(
        "Six ask a new server for the list, which takes {lists:.0} ms. The slowest sample takes {slowest:.1} ms, a ratio of {:.3}",
        slowest / lists
    );

    let tests = server.get("/v1/tests").json()["tests"].take();
    let names = tests.as_array().unwrap().iter();
    let names = Vec::from_iter(names.map(|test| test["name"].as_str().unwrap()));
    let [inputs, answers] = ["input", "answer"].map(|file| {
        let server = Server::start(&["--workers=32", "--max-body=4MiB", "--max-buffered=8MiB"]);
        let paths = names.iter().map(|name| format!("/v1/tests/{name}/{file}"));
        let served = get_at_once(&server, &Vec::from_iter(paths));
        println!(
            "Every test's {file} at once, with 32 workers and --max-body 4MiB: {served} served, peak RSS {:.0} MiB",
            server.peak_mib()
        );
        server.peak_mib()
    });
    println!(
        "The answers take {:.2} of the inputs' peak",
        answers / inputs
    );
}

/// A replica that restarts during a contest. Each time is the median of five new servers.
fn cold_score() {
    let body = largest();
    let milliseconds = |clients: usize| {
        let (server, is_over) = (Server::start(&["--workers=2"]), AtomicBool::new(false));
        thread::scope(|scope| {
            for _ in 0..clients {
                scope.spawn(|| {
                    while !is_over.load(Ordering::Relaxed) {
                        status(server.open(head("/v1/solve", body.len())), body.as_bytes());
                    }
                });
            }
            let start = Instant::now();
            let reply = server.post("/v1/score", r#"{"verdicts": {}}"#);
            is_over.store(true, Ordering::Relaxed);
            assert_eq!(reply.status, 200);
            start.elapsed().as_millis()
        })
    };
    let [alone, loaded] = [0, 24].map(|clients| {
        let mut times = [clients; 5].map(milliseconds);
        times.sort_unstable();
        times[2] as f64
    });
    println!(
        "A new server's first score takes {alone} ms, and {loaded} ms while 24 clients solve the largest instance, a ratio of {:.1}",
        loaded / alone
    );
}

/// Gives the number that are served.
fn get_at_once(server: &Server, paths: &[String]) -> usize {
    thread::scope(|scope| {
        let clients = paths.iter().map(|path| scope.spawn(|| server.get(path)));
        let replies = Vec::from_iter(clients)
            .into_iter()
            .map(|it| it.join().unwrap());
        replies.filter(|reply| reply.status == 200).count()
    })
}

/// Sixty workers fetch one large test at 1 MB/s each.
fn slow_downloads() {
    let server = Server::start(&[]);
    let address: SocketAddr = server.address.parse().unwrap();
    let download = || {
        // With loopback's own sizes, the kernel would take the whole reply at once.
        let mut socket = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
        #[cfg(unix)]
        socket.set_tcp_mss(1460).unwrap();
        socket.set_recv_buffer_size(64 << 10).unwrap();
        socket.connect(&address.into()).unwrap();
        socket.write_all(get(LARGE_TEST).as_bytes()).unwrap();
        let mut reply = Vec::new();
        while (&socket).take(50_000).read_to_end(&mut reply).unwrap() > 0 {
            thread::sleep(Duration::from_millis(50));
        }
        reply
    };
    let replies = thread::scope(|scope| {
        let workers = [(); 60].map(|()| scope.spawn(download));
        workers.map(|worker| worker.join().unwrap())
    });
    let input = server.get(LARGE_TEST).text;
    let served = replies.iter().filter(|it| it.ends_with(input.as_bytes()));
    println!(
        "60 workers fetch one large test at 1 MB/s: {} served, peak RSS {:.0} MiB",
        served.count(),
        server.peak_mib()
    );
}

fn later_workers() {
    let server = Server::start(&[]).ready();
    let cost_of = |workers: u32| {
        let before = processor_seconds(&server);
        (0..workers).for_each(|_| fetch_suite(&server));
        (processor_seconds(&server) - before) / f64::from(workers)
    };
    let (first, later) = (cost_of(1), cost_of(10));
    println!(
        "Processor time to serve the suite: {first:.2} s for the first worker, {later:.3} s for a later one, a ratio of {:.2}",
        later / first
    );
}

fn processor_seconds(server: &Server) -> f64 {
    let stat = std::fs::read_to_string(format!("/proc/{}/stat", server.process.id())).unwrap();
    let user_and_system = stat.split(' ').skip(13).take(2);
    let ticks = user_and_system.map(|ticks| ticks.parse::<f64>().unwrap());
    ticks.sum::<f64>() / 100.0
}

fn fetch_suite(server: &Server) {
    for test in server.get("/v1/tests").json()["tests"].as_array().unwrap() {
        let path = format!("/v1/tests/{}/input", test["name"].as_str().unwrap());
        assert_eq!(server.get(&path).status, 200);
    }
}

fn memory(workers: &str) {
    let start = || {
        let server = Server::start(&["--upload-timeout=600", "--workers", workers]);
        fetch_suite(&server);
        server
    };
    let route = ("/v1/solve?route=true", largest().into_bytes());
    let server = start();
    let statuses = at_once(&server, &[&route; 64], 1);
    println!(
        "64 largest routes at once: {statuses:?}, {}",
        peak(&server, 256.0)
    );

    let server = start();
    let heavy = [HUGE, HUGE / 3].map(heavy_requests).concat();
    let long_header = format!("POST /v1/solve HTTP/1.1\r\nX: {}", "x".repeat(60_000));
    let half_sent = format!("{long_header}\r\nContent-Length: 99999\r\n\r\n{:16000}", "");
    let _stalled: Vec<_> = (0..460).map(|_| server.open(&half_sent)).collect();
    for (name, mix) in [
        (
            "each heavy request, twice at once",
            heavy.iter().map(|request| vec![request; 2]).collect(),
        ),
        (
            "all of them with 24 routes",
            vec![heavy.iter().chain([&route; 24]).collect::<Vec<_>>(); 6],
        ),
    ] {
        let mut statuses = BTreeMap::<String, usize>::new();
        for (status, count) in
            Vec::into_iter(mix).flat_map(|requests| at_once(&server, &requests, 3))
        {
            *statuses.entry(status).or_default() += count;
        }
        println!(
            "460 stalled uploads, and {name}: {statuses:?}, {}",
            peak(&server, 512.0)
        );
    }
}

fn peak(server: &Server, bound: f64) -> String {
    format!(
        "peak RSS {:.0} MiB, {:.2} of {bound} MiB",
        server.peak_mib(),
        server.peak_mib() / bound
    )
}

/// The bodies that make each reader use the most memory.
fn heavy_requests(size: usize) -> Vec<Request> {
    let filled =
        |start: &str, unit: &str, end: &str| [start, &unit.repeat(size / unit.len()), end].concat();
    let wide = format!(
        r#"{{"input": "{}", "output": ""}}"#,
        "\\nxxxxxx".repeat(size / 16)
    );
    let route = filled("", "Remove sign A\n", "");
    vec![
        ("/v1/solve", gzip(filled("", " ", SAMPLE))),
        (
            "/v1/solve",
            filled(r#"{"queHay": ""#, "AAAAAAAA\\n", r#""}"#).into(),
        ),
        ("/v1/validate", filled("", "[", "").into()),
        (
            "/v1/check",
            filled(
                r#"{"output": "", "input": "9,4,1,1\n"#,
                "1,A\u{200b}     \\n",
                r#""}"#,
            )
            .into(),
        ),
        (
            "/v1/check",
            filled(r#"{"input": "", "route": ""#, "Remove sign A\\n", r#""}"#).into(),
        ),
        ("/v1/check", utf16(&wide, u16::to_le_bytes)),
        (
            "/v1/check",
            filled(
                r#"{"output": "", "input": "{\"queHay\": \""#,
                r"AAAAAAAA\\n",
                r#"\"}"}"#,
            )
            .into(),
        ),
        (
            "/v1/check",
            multipart(&[("input", SAMPLE.as_bytes()), ("route", route.as_bytes())]),
        ),
        (
            "/v1/score",
            filled(r#"{"outputs": {""#, "AAAAAAAA\\n", r#"": ""}}"#).into(),
        ),
    ]
}

/// Sends each request `repeats` times from a client of its own, and counts the statuses.
fn at_once(server: &Server, requests: &[&Request], repeats: usize) -> BTreeMap<String, usize> {
    let start = Barrier::new(requests.len());
    let mut statuses = BTreeMap::new();
    let client = |(path, body): &Request| {
        start.wait();
        (0..repeats)
            .map(|_| status(server.open(head(path, body.len())), body))
            .collect::<Vec<_>>()
    };
    thread::scope(|scope| {
        let clients: Vec<_> = requests
            .iter()
            .map(|request| scope.spawn(|| client(request)))
            .collect();
        for status in clients
            .into_iter()
            .flat_map(|client| client.join().unwrap())
        {
            *statuses.entry(status).or_default() += 1;
        }
    });
    statuses
}

/// Panics on a reset connection, or on a reply that does not end as its JSON should.
fn status(mut socket: TcpStream, body: &[u8]) -> String {
    let mut status = [0; 12];
    let mut buffer = vec![0; 1 << 16];
    let mut tail = Vec::new();
    socket
        .write_all(body)
        .and_then(|()| socket.read_exact(&mut status))
        .unwrap();
    while let length @ 1.. = socket.read(&mut buffer).unwrap() {
        tail.extend(&buffer[length.saturating_sub(16)..length]);
    }
    assert!(tail.ends_with(b"}\n") || tail.ends_with(b"]}\n\r\n0\r\n\r\n"));
    String::from_utf8_lossy(&status[9..]).into()
}

/// The slowest of 200 requests for the sample, in milliseconds.
fn slowest_sample(server: &Server) -> f64 {
    let times = (0..200).map(|_| {
        let start = Instant::now();
        let socket = server.open(head("/v1/solve?format=text", SAMPLE.len()) + SAMPLE);
        assert!(support::rest(socket).ends_with(ANSWER));
        start.elapsed().as_secs_f64() * 1e3
    });
    times.fold(0.0, f64::max)
}

fn slowest_sample_until(server: &Server, is_over: impl Fn() -> bool) -> f64 {
    let mut slowest: f64 = 0.0;
    while !is_over() {
        slowest = slowest.max(slowest_sample(server));
    }
    slowest
}

fn latency() {
    println!("Slowest of 200 samples:");
    println!(
        "  {:.1} ms alone",
        slowest_sample(&Server::start(&[]).ready())
    );
    for (name, bytes) in [
        ("silent", ""),
        ("half-sent", "POST /v1/solve HTTP/1.1\r\nHo"),
        ("idle", "GET /healthz HTTP/1.1\r\n\r\n"),
    ] {
        let server = Server::start(&[]).ready();
        let _waiting: Vec<_> = (0..900).map(|_| server.open(bytes)).collect();
        println!(
            "  {:.1} ms beside 900 {name} connections",
            slowest_sample(&server)
        );
    }
    let server = Server::start(&[]).ready();
    let route = ("/v1/solve?route=true", largest().into_bytes());
    thread::scope(|scope| {
        let streams = scope.spawn(|| at_once(&server, &[&route; 8], 10));
        let slowest = slowest_sample_until(&server, || streams.is_finished());
        println!("  {slowest:.1} ms while 8 clients fetch the largest route ten times each");
    });
}
