//! A `vial serve` process on a free loopback port.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command};
use std::time::Duration;

use serde_json::Value;
use tempfile::NamedTempFile;
use ureq::http::{HeaderMap, Request};

use super::{command, eventually};

pub struct Server {
    pub address: String,
    pub process: Child,
    agent: ureq::Agent,
    log: NamedTempFile,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
}

pub fn agent() -> ureq::Agent {
    let config = ureq::Agent::config_builder()
        .http_status_as_error(false)
        .proxy(None);
    config
        .timeout_global(Some(Duration::from_secs(60)))
        .build()
        .into()
}

impl Server {
    pub fn start(flags: &[&str]) -> Self {
        let mut serve = command(&[&["serve", "--listen=127.0.0.1:0"], flags].concat());
        // A slow machine must not turn a reply into a 503. A flag wins over this.
        serve.env("VIAL_QUEUE_TIMEOUT", "600");
        Self::spawn(serve)
    }

    /// Waits until it has made its answer keys, and is idle.
    pub fn ready(self) -> Self {
        eventually(|| self.get("/readyz").status == 200);
        self
    }

    pub fn spawn(mut command: Command) -> Self {
        let log = NamedTempFile::new().unwrap();
        let process = command.stderr(log.reopen().unwrap()).spawn().unwrap();
        let mut server = Self {
            address: String::new(),
            process,
            agent: agent(),
            log,
        };
        eventually(|| server.log().contains("/v1/solve"));
        server.address = server
            .log()
            .rsplit("http://")
            .next()
            .unwrap()
            .split('/')
            .next()
            .unwrap()
            .to_owned();
        server
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(&self.log).unwrap()
    }

    pub fn request(
        &self,
        method: &str,
        path: &str,
        headers: &[(&str, &str)],
        body: impl AsRef<[u8]>,
    ) -> Reply {
        let mut request = Request::builder()
            .method(method)
            .uri(format!("http://{}{path}", self.address));
        for &(name, value) in headers {
            request = request.header(name, value);
        }
        let response = match method {
            "POST" | "PUT" => self.agent.run(request.body(body.as_ref()).unwrap()),
            _ => self.agent.run(request.body(()).unwrap()),
        };
        let (head, mut body) = response.unwrap().into_parts();
        let mut text = String::new();
        body.as_reader().read_to_string(&mut text).unwrap();
        Reply {
            status: head.status.as_u16(),
            headers: head.headers,
            text,
        }
    }

    pub fn get(&self, path: &str) -> Reply {
        self.request("GET", path, &[], "")
    }

    pub fn post(&self, path: &str, body: impl AsRef<[u8]>) -> Reply {
        self.request("POST", path, &[], body)
    }

    /// Opens a connection and sends some bytes.
    pub fn open(&self, bytes: impl AsRef<[u8]>) -> TcpStream {
        let mut socket = TcpStream::connect(&self.address).unwrap();
        socket
            .set_read_timeout(Some(Duration::from_secs(30)))
            .unwrap();
        socket.write_all(bytes.as_ref()).unwrap();
        socket
    }

    /// The process's peak resident memory, on Linux.
    #[allow(dead_code, reason = "only the benchmarks measure")]
    pub fn peak_mib(&self) -> f64 {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", self.process.id())).unwrap();
        let kib = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        kib.unwrap().trim().parse::<f64>().unwrap() / 1024.0
    }

    /// The value of a series, such as `vial_queue_depth`.
    pub fn metric(&self, series: &str) -> f64 {
        let page = self.get("/metrics").text;
        page.lines()
            .find_map(|line| line.strip_prefix(series)?.strip_prefix(' ')?.parse().ok())
            .unwrap_or_else(|| panic!("no series {series} in {page}"))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

pub fn get(path: &str) -> String {
    format!("GET {path} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n")
}

/// The head of a POST, for a body of `length` bytes that the caller sends as it likes.
pub fn head(path: &str, length: usize) -> String {
    format!(
        "POST {path} HTTP/1.1\r\nHost: test\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n"
    )
}

/// Everything until the server closes the connection.
pub fn rest(mut socket: TcpStream) -> String {
    let mut text = String::new();
    socket.read_to_string(&mut text).unwrap();
    text
}

impl Reply {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.text).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers
            .get(name)
            .map_or("", |value| value.to_str().unwrap())
    }

    /// Asserts a well-formed problem document, and gives it.
    #[track_caller]
    pub fn problem(&self, status: u16, code: &str) -> Value {
        let problem = self.json();
        assert_eq!(
            (self.status, problem["code"].as_str()),
            (status, Some(code)),
            "{problem}"
        );
        assert_eq!(
            (self.header("content-type"), &problem["status"]),
            ("application/problem+json", &status.into())
        );
        assert!(
            problem["title"].is_string() && problem["detail"].is_string() && self.text.len() < 700
        );
        assert_ne!(self.header("x-request-id"), "");
        problem
    }
}
