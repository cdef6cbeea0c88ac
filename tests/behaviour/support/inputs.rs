//! Instances and bodies to send.

use std::io::Write;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::json;

pub const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
pub const SAMPLE: &str = include_str!("../../cases/sample.in");
pub const SAMPLE_JSON: &str = include_str!("../../cases/sample.json");
pub const SAMPLE_ROUTE: &str = include_str!("../../cases/sample.route.txt");
pub const ANSWER: &str = "40035600\n";
pub const LARGE_TEST: &str = "/v1/tests/large-shuffled-mixed/input";

/// A random instance with 26 types, whose items are shuffled.
#[derive(Clone)]
pub struct Random {
    pub items: Vec<(u32, char)>,
}

impl Random {
    pub fn new(signs: usize) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut shuffled = |length: usize| {
            let mut order: Vec<_> = (0..length).collect();
            (1..length).for_each(|i| order.swap(i, rng.next_u32() as usize % (i + 1)));
            order
        };
        let mut items = Vec::new();
        for first in [b'A', b'a'] {
            let places = shuffled(999_999).into_iter().take(signs).enumerate();
            items.extend(
                places.map(|(index, at)| (at as u32 + 1, char::from(first + (index % 26) as u8))),
            );
        }
        Self {
            items: shuffled(2 * signs)
                .into_iter()
                .map(|index| items[index])
                .collect(),
        }
    }

    pub fn text(&self) -> String {
        let types = ('A'..='Z').map(|sign| format!("{sign} {}\n", sign as u8));
        let items = self
            .items
            .iter()
            .map(|(at, letter)| format!("{at} {letter}\n"));
        [format!("997 499 26 {}\n", self.items.len() / 2)]
            .into_iter()
            .chain(types)
            .chain(items)
            .collect()
    }

    pub fn json(&self) -> String {
        let (tipo, cuantos): (String, Vec<_>) = ('A'..='Z').map(|sign| (sign, sign as u8)).unzip();
        let (pos, letters): (Vec<_>, String) = self.items.iter().copied().unzip();
        json!({"K": 997, "C": 499, "tipo": tipo, "cuantos": cuantos, "pos": pos, "queHay": letters})
            .to_string()
    }
}

/// The instance with the greatest cost, 1899998000, and the longest route, 800,001 steps.
pub fn largest() -> String {
    let items = (0..200_000).map(|i| {
        format!(
            "{} A\n{} a\n",
            if i == 0 { 1 } else { 100_000 + i },
            999_999 - i
        )
    });
    ["1000 500 1 200000\nA 0\n".to_owned()]
        .into_iter()
        .chain(items)
        .collect()
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    [0xfeff]
        .into_iter()
        .chain(text.encode_utf16())
        .flat_map(unit)
        .collect()
}

pub fn multipart(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut body = Vec::new();
    for (name, content) in parts {
        write!(
            body,
            "--cut\r\nContent-Disposition: form-data; name=\"{name}\"; filename=\"f\"\r\n\r\n"
        )
        .unwrap();
        body.extend([content, &b"\r\n"[..]].concat());
    }
    [body, b"--cut--\r\n".to_vec()].concat()
}
