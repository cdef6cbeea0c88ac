//! Slow, greedy and numerous clients. Timeouts are set short or long, and nothing is timed.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::net::TcpStream;

use crate::support::*;

fn assert_serves(server: &Server) {
    assert_eq!(server.post("/v1/solve?format=text", SAMPLE).text, ANSWER);
}

/// Asks for the largest route, and reads no further than the status line.
fn slow_reader(server: &Server) -> TcpStream {
    let body = largest();
    let mut status = [0; 12];
    let mut socket = server.open(head("/v1/solve?route=true", body.len()) + &body);
    socket.read_exact(&mut status).unwrap();
    assert_eq!(&status, b"HTTP/1.1 200");
    socket
}

#[test]
fn the_body_limit_holds_declared_chunked_and_decompressed() {
    let server = Server::start(&["--max-body=1KiB"]);
    let padded = |length: usize| format!("{SAMPLE:length$}");
    assert_eq!(server.post("/v1/solve", padded(1024)).status, 200);
    assert_eq!(server.post("/v1/solve", gzip(padded(1024))).status, 200);
    server
        .post("/v1/solve", gzip(padded(1025)))
        .problem(413, "body_too_large");
    let reply = server.post("/v1/solve", padded(1025));
    reply.problem(413, "body_too_large");
    assert_eq!(reply.header("connection"), "close");
    let chunked = format!(
        "POST /v1/solve HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n401\r\n{}\r\n",
        padded(1025)
    );
    assert!(rest(server.open(chunked)).starts_with("HTTP/1.1 413"));
}

#[test]
fn a_declared_length_over_64_mib_is_refused_before_any_upload() {
    let server = Server::start(&[]);
    let head = head("/v1/solve", (64 << 20) + 1).replace("Host", "Expect: 100-continue\r\nHost");
    assert!(rest(server.open(head)).starts_with("HTTP/1.1 413"));
    let bomb = gzip(vec![b' '; 1 << 20]).repeat(65);
    server
        .post("/v1/solve", &bomb)
        .problem(413, "body_too_large");
    assert!(
        vial(&["solve"], bomb)
            .err
            .contains("over the limit of 64 MiB")
    );
    assert!(
        vial(&["solve"], vec![b' '; 65 << 20])
            .err
            .contains("over the limit of 64 MiB")
    );
}

#[test]
fn silent_half_sent_idle_and_stalled_connections_are_closed() {
    // The server may close a connection before a slow client has written to it.
    let server = Server::start(&["--header-timeout=0.2"]);
    let until_closed = |request: &str| {
        let mut socket = server.open("");
        socket.write_all(request.as_bytes()).ok();
        let mut reply = String::new();
        let error = socket.read_to_string(&mut reply).err();
        assert!(error.is_none_or(|error| error.kind() == ErrorKind::ConnectionReset));
        reply
    };
    assert_eq!(until_closed("") + &until_closed("POST /v1/so"), "");
    eventually(|| until_closed("GET /healthz HTTP/1.1\r\n\r\n").ends_with("ok\n"));

    let server = Server::start(&["--header-timeout=600", "--upload-timeout=0.2"]);
    let reply = rest(server.open(head("/v1/solve", 1000) + "340"));
    assert!(
        reply.starts_with("HTTP/1.1 408") && reply.contains("upload_timeout"),
        "{reply}"
    );
}

#[test]
fn stalled_connections_hold_neither_workers_nor_memory() {
    let server = Server::start(&[
        "--header-timeout=600",
        "--upload-timeout=600",
        "--workers=1",
    ]);
    let kinds = [
        String::new(),
        "POST /v1/solve HTTP/1.1\r\nHo".into(),
        head("/v1/solve", 64 << 20) + "3",
    ];
    let _stalled: Vec<_> = kinds
        .iter()
        .cycle()
        .take(200)
        .map(|bytes| server.open(bytes))
        .collect();
    assert_serves(&server);
    assert_eq!(
        server.post("/v1/solve?format=text", largest()).text,
        "1899998000\n"
    );
    assert_eq!(server.metric("vial_buffered_bytes"), 0.0);
}

#[test]
fn a_slow_reader_holds_no_thread_and_its_memory_goes_with_it() {
    let server = Server::start(&["--workers=1", "--send-timeout=600"]);
    let readers = [slow_reader(&server), slow_reader(&server)];
    assert_serves(&server);
    eventually(|| server.metric("vial_jobs_running") == 0.0);
    assert!((3e6..4e6).contains(&server.metric("vial_buffered_bytes")));
    drop(readers);
    eventually(|| server.metric("vial_buffered_bytes") == 0.0);
}

#[test]
fn an_unread_reply_is_cut_off_where_the_client_can_tell() {
    let server = Server::start(&["--send-timeout=0.3"]);
    let reader = slow_reader(&server);
    eventually(|| server.metric("vial_buffered_bytes") == 0.0);
    assert!(!rest(reader).ends_with("\r\n0\r\n\r\n"));
}

#[test]
fn a_reply_that_is_still_being_sent_is_not_an_idle_connection() {
    let path = "/v1/tests/large-sorted-mixed/input";
    let expected = Server::start(&[]).get(path).text;
    let server = Server::start(&["--header-timeout=1"]);
    let mut socket = server.open(format!("GET {path} HTTP/1.1\r\n\r\n").repeat(4));
    socket.read_exact(&mut [0; 12]).unwrap();
    // The socket's buffers cannot hold all four. Two silent connections time out while they wait.
    assert_eq!(rest(server.open("")) + &rest(server.open("")), "");
    assert_eq!(
        rest(socket)
            .split("\r\n\r\n")
            .filter(|reply| reply.starts_with(&expected))
            .count(),
        4
    );
}

#[test]
fn with_memory_full_a_large_upload_sees_its_503_and_a_small_one_is_served() {
    let server = Server::start(&[
        "--max-body=4MiB",
        "--max-buffered=8MiB",
        "--upload-timeout=600",
    ]);
    let hogs = [(); 2].map(|()| server.open(head("/v1/solve", 4 << 20) + &" ".repeat(3 << 20)));
    eventually(|| server.metric("vial_buffered_bytes") > 8e6);
    let body = largest();
    for _ in 0..10 {
        // Like urllib, this client writes everything before it reads anything.
        let reply = server.post("/v1/solve", &body);
        reply.problem(503, "memory_full");
        assert_eq!(reply.header("retry-after"), "1");
    }
    assert_serves(&server);
    assert_eq!(
        server.metric("vial_refusals_total{code=\"memory_full\"}"),
        10.0
    );
    drop(hogs);
    eventually(|| server.post("/v1/solve", &body).status == 200);
}

#[test]
fn a_burst_beyond_the_wait_gets_right_answers_or_503() {
    let server = Server::start(&["--workers=1", "--queue-timeout=0"]);
    let body = gzip(largest().replace(' ', "\u{a0}"));
    let post = || server.post("/v1/solve?format=text", &body);
    eventually(|| {
        let replies = std::thread::scope(|scope| {
            [(); 24]
                .map(|()| scope.spawn(post))
                .map(|client| client.join().unwrap())
        });
        for refusal in replies.iter().filter(|reply| reply.text != "1899998000\n") {
            refusal.problem(503, "queue_full");
            assert_eq!(refusal.header("connection"), "");
        }
        server.metric("vial_refusals_total{code=\"queue_full\"}") > 0.0
    });
    eventually(|| server.metric("vial_jobs_running") + server.metric("vial_queue_depth") == 0.0);
    eventually(|| post().text == "1899998000\n");
}

#[test]
fn with_every_connection_at_work_more_work_is_refused_and_probes_are_answered() {
    let server = Server::start(&["--max-connections=2", "--upload-timeout=600"]);
    let begun =
        head("/v1/solve?format=text", SAMPLE.len()).replace("Host", "Expect: 100-continue\r\nHost");
    let [mut first, second] = [(); 2].map(|()| {
        let mut socket = server.open(&begun);
        socket.read_exact(&mut [0; 25]).unwrap();
        socket
    });
    server
        .post("/v1/solve", largest())
        .problem(503, "too_many_connections");
    assert_eq!(server.get("/healthz").status, 200);
    first.write_all(SAMPLE.as_bytes()).unwrap();
    assert!(rest(first).ends_with(ANSWER));
    drop(second);
    eventually(|| server.post("/v1/solve", SAMPLE).status == 200);
}

/// A request for the sample with the token `t`.
fn solve_with_token(server: &Server) -> Reply {
    server.request(
        "POST",
        "/v1/solve",
        &[("authorization", "Bearer t")],
        SAMPLE,
    )
}

#[test]
fn a_refused_upload_is_read_to_its_end_so_that_the_client_sees_the_refusal() {
    let server = Server::start(&["--token=t"]);
    let body = " ".repeat(32 << 20);
    let socket = server.open(head("/v1/solve", body.len()) + &body);
    assert!(rest(socket).contains("unauthorized"));
}

#[test]
fn clients_with_no_token_are_closed_to_make_room_however_busy_they_look() {
    let unread_files = "GET /docs/swagger-ui-bundle.js HTTP/1.1\r\n\r\n".repeat(20);
    for request in [head("/v1/solve", 64 << 20), unread_files] {
        let timeouts = ["--upload-timeout=600", "--send-timeout=600"];
        let server =
            Server::start(&[&["--max-connections=4", "--token=t"], &timeouts[..]].concat());
        let mut hogs: Vec<_> = (0..4).map(|_| server.open(&request)).collect();
        for hog in &mut hogs {
            hog.read_exact(&mut [0; 12]).unwrap();
        }
        eventually(|| {
            for hog in &mut hogs {
                hog.write_all(&[b'\n'; 600]).ok();
            }
            solve_with_token(&server).status == 200
        });
    }
}

#[test]
fn at_the_cap_only_a_reply_to_the_tokens_holder_keeps_its_connection() {
    let closes = |cap: &str, request: &str| {
        let server = Server::start(&[cap, "--token=t"]);
        let mut reader = BufReader::new(server.open(format!("GET {request}\r\n\r\n")));
        let lines = reader.by_ref().lines().map(Result::unwrap);
        let mut head = lines.take_while(|line| !line.is_empty());
        head.any(|line| line == "connection: close")
    };
    for tokenless in ["/healthz HTTP/1.1", "/v1/tests/sample/answer HTTP/1.1"] {
        assert!(closes("--max-connections=1", tokenless));
        assert!(!closes("--max-connections=2", tokenless));
    }
    let with_token = "/v1/tests/sample/answer HTTP/1.1\r\nAuthorization: Bearer t";
    assert!(!closes("--max-connections=1", with_token));
}

#[test]
fn headers_may_take_64_kib_and_no_more() {
    let server = Server::start(&[]);
    for (length, status) in [(64 << 10, "200"), ((64 << 10) + 1, "431"), (100_000, "431")] {
        let start = "GET /healthz HTTP/1.1\r\nConnection: close\r\nX: ";
        let padding = "x".repeat(length - start.len() - 4);
        let mut reply = [0; 12];
        let mut socket = server.open(format!("{start}{padding}\r\n\r\n"));
        socket.read_exact(&mut reply).unwrap();
        assert!(reply.ends_with(status.as_bytes()), "{length}");
    }
}

#[test]
fn an_upload_of_unknown_length_is_charged_for_what_has_arrived() {
    let server = Server::start(&["--upload-timeout=600"]);
    let chunked = "POST /v1/solve HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n1100000\r\n";
    let _uploads = [(); 3].map(|()| server.open(chunked.to_owned() + &" ".repeat(17 << 20)));
    let mebibytes = || server.metric("vial_buffered_bytes") / f64::from(1 << 20);
    eventually(|| mebibytes() >= 51.0);
    assert!(mebibytes() <= 54.0);
}

#[cfg(target_os = "linux")]
#[test]
fn the_checker_works_in_64_mib_of_address_space() {
    let mut check = std::process::Command::new("/bin/sh");
    let script = format!(
        "ulimit -v 65536; \"$0\" check {CASES}/sample.in - --route {CASES}/sample.route.txt"
    );
    check.args(["-c", &script, env!("CARGO_BIN_EXE_vial")]);
    let ran = run(check, ANSWER);
    assert!(ran.code == 0 && ran.out.starts_with("accepted"), "{ran:?}");
}

/// Silent, halfway through its headers, and idle after a request.
const WAITING: [&str; 3] = [
    "",
    "POST /v1/solve HTTP/1.1\r\nHo",
    "GET /healthz HTTP/1.1\r\n\r\n",
];

#[test]
fn at_the_cap_the_longest_waiting_connections_make_room_and_a_slow_reply_is_kept() {
    for bytes in WAITING {
        let server = Server::start(&[
            "--max-connections=20",
            "--header-timeout=600",
            "--send-timeout=600",
        ]);
        let reader = slow_reader(&server);
        let mut waiting: Vec<_> = (0..100).map(|_| server.open(bytes)).collect();
        // At the cap a reply closes its own connection, so only silent ones are sure to need room.
        waiting.extend((0..60).map(|_| server.open("")));
        assert_serves(&server);
        assert!(rest(waiting.remove(0)).len() < 300);
        assert!(rest(reader).ends_with("]}\n\r\n0\r\n\r\n"));
    }
}

#[cfg(unix)]
#[test]
fn a_low_limit_on_open_files_is_raised_or_else_lowers_the_cap() {
    for (which, is_lowered) in [("-Sn", false), ("-n", true)] {
        let mut serve = std::process::Command::new("/bin/sh");
        let script = format!(
            "ulimit {which} 64; exec \"$0\" serve --listen=127.0.0.1:0 --header-timeout=600"
        );
        serve
            .env_clear()
            .args(["-c", &script, env!("CARGO_BIN_EXE_vial")]);
        let server = Server::spawn(serve);
        let _waiting: Vec<_> = WAITING
            .iter()
            .cycle()
            .take(100)
            .map(|bytes| server.open(bytes))
            .collect();
        assert_serves(&server);
        eventually(|| server.log().contains("finished"));
        assert_eq!(
            server.log().contains("lowers --max-connections"),
            is_lowered
        );
        assert!(!server.log().contains("cannot accept"));
    }
}

#[test]
fn the_parts_of_a_body_share_its_limit_once_decompressed() {
    let server = Server::start(&["--max-body=600KiB", "--max-buffered=1200KiB"]);
    // Each part is plain, gzip that says so, or gzip that does not.
    let check = |parts: &[(&str, &str, usize)]| {
        let mut body = Vec::new();
        for &(name, encoding, kib) in parts {
            let text = match name {
                "input" => SAMPLE,
                "output" => ANSWER,
                _ => SAMPLE_ROUTE,
            };
            let mut content = text.as_bytes().to_vec();
            content.resize(kib << 10, b' ');
            if encoding != "identity" {
                content = gzip(content);
            }
            let headers = format!(
                "Content-Disposition: form-data; name={name}\r\nContent-Encoding: {encoding}"
            );
            body.extend(format!("--cut\r\n{headers}\r\n\r\n").as_bytes());
            body.extend(content);
            body.extend(b"\r\n");
        }
        server.post("/v1/check", [&body[..], b"--cut--"].concat())
    };
    for input in ["identity", "gzip", ""] {
        for output in ["identity", "gzip"] {
            let parts = |kib| {
                [
                    ("input", input, 265),
                    ("output", output, 265),
                    ("route", "gzip", kib),
                ]
            };
            assert_eq!(check(&parts(70)).json()["verdict"], "accepted");
            for kib in [71, 600] {
                let problem = check(&parts(kib)).problem(413, "body_too_large");
                assert!(problem["detail"].as_str().unwrap().contains("614400"));
            }
        }
    }
}

#[test]
fn all_the_readers_of_a_test_share_one_copy() {
    let server = Server::start(&["--max-body=2MiB", "--max-buffered=4MiB"]);
    let readers: Vec<_> = (0..30).map(|_| server.open(get(LARGE_TEST))).collect();
    let input = server.get(LARGE_TEST).text;
    let charged = input.len() - (16 << 10);
    assert_eq!(server.metric("vial_buffered_bytes"), charged as f64);
    for reader in readers {
        assert!(rest(reader).ends_with(&input));
    }
}

#[test]
fn kept_tests_give_way_to_a_request_and_come_back_the_same() {
    let server = Server::start(&["--max-body=4MiB", "--max-buffered=8MiB"]);
    let kept = || server.metric("vial_buffered_bytes") as usize;
    let paths = [
        LARGE_TEST,
        "/v1/tests/single-large-mixed/input",
        "/v1/tests/ladder-sorted/input",
    ];
    let inputs = paths.map(|path| server.get(path).text);
    assert!((4 << 20..8 << 20).contains(&kept()));
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    let padding = " ".repeat(4_000_000);
    write!(encoder, "{SAMPLE}{padding}").unwrap();
    let reply = server.post("/v1/solve?format=text", encoder.finish().unwrap());
    assert_eq!(reply.text, ANSWER);
    eventually(|| kept() == 0);
    assert!(inputs == paths.map(|path| server.get(path).text));
}

/// Asks a new server for all these at once, and gives the most jobs that were seen to run together.
/// If the jobs were too quick for any to be seen, it tries again.
fn most_jobs_for(flags: &[&str], paths: &[String]) -> f64 {
    let mut most: f64 = 0.0;
    eventually(|| {
        let server = &Server::start(flags);
        std::thread::scope(|scope| {
            let ask = |path| scope.spawn(move || assert_eq!(server.get(path).status, 200));
            let clients = Vec::from_iter(paths.iter().map(String::as_str).map(ask));
            while !clients.iter().all(|client| client.is_finished()) {
                most = most.max(server.metric("vial_jobs_running"));
            }
        });
        most > 0.0
    });
    most
}

#[test]
fn a_request_that_waits_for_anothers_work_holds_no_worker() {
    let paths = [["/v1/tests"; 6], [LARGE_TEST; 6]].concat();
    let paths = Vec::from_iter(paths.into_iter().map(String::from));
    assert_eq!(most_jobs_for(&["--workers=4"], &paths), 1.0);
}

#[test]
fn generating_an_input_is_charged_as_a_body() {
    let listed = Server::start(&["--edition=1"]).get("/v1/tests").json();
    let names = listed["tests"].as_array().unwrap().iter();
    let names = names.map(|test| test["name"].as_str().unwrap());
    let large = names.filter(|name| name.starts_with("large"));
    let paths = Vec::from_iter(large.map(|name| format!("/v1/tests/{name}/input")));
    let flags = ["--workers=32", "--max-body=4MiB"];
    assert!(paths.len() > 4 && most_jobs_for(&flags, &paths) == 1.0);
}

#[test]
fn a_budget_too_small_for_a_test_is_named_at_the_start_and_in_the_refusal() {
    let server = Server::start(&["--max-body=1MiB", "--max-buffered=2MiB"]);
    assert!(server.log().contains("--max-buffered is under"));
    let reply = server.get(LARGE_TEST);
    let detail = reply.problem(503, "memory_full")["detail"].to_string();
    assert!(detail.contains("--max-buffered is 2097152") && !detail.contains("again"));
    assert_eq!(reply.header("retry-after"), "");
    assert_eq!(server.get("/v1/tests").status, 200);
    let enough = Server::start(&["--max-body=1MiB", "--max-buffered=4000000"]);
    assert!(!enough.log().contains("WARN") && enough.get(LARGE_TEST).status == 200);
}
