//! What must hold for any bytes at all. The property tests and the fuzz targets both call these.

use bytes::Bytes;

use crate::http::multipart;
use crate::judge::validate;
use crate::problem::{Instance, Step};
use crate::read::submission::Attempt;
use crate::read::{self, Document, ReadMode, route};
use crate::write::view::{Format, View};

/// The fast and plain readers agree, errors included, and the strict one takes exactly the canonical text.
pub fn instance_readers_agree(bytes: &[u8]) {
    let plain = read::instance_with(bytes, ReadMode::Plain);
    assert_eq!(read::instance_with(bytes, ReadMode::Fast), plain);
    let strict = read::test_file::read(bytes);
    assert_eq!(validate(bytes, None).faults.is_empty(), strict.is_ok());
    if let Ok(instance) = &strict {
        assert_eq!(plain.as_ref(), Ok(instance));
    }
    let is_json = read::decode(bytes).is_ok_and(|text| Document::new(&text).is_json());
    let is_canonical = plain.is_ok_and(|instance| instance.to_string().as_bytes() == bytes);
    assert!(is_json || strict.is_ok() == is_canonical);
}

/// The fast and plain readers of `/v1/check`'s JSON agree.
pub fn attempt_readers_agree(bytes: &[u8]) {
    assert_eq!(
        Attempt::from_json(bytes, ReadMode::Fast),
        Attempt::from_json(bytes, ReadMode::Plain)
    );
}

/// The fast and plain readers agree, and no route that can be read costs less than the solver's,
/// which reads back as it was written.
pub fn no_route_beats_the_solver(instance: &Instance, bytes: &[u8]) {
    let solution = instance.solve();
    let plain = route::read_with(bytes, ReadMode::Plain);
    assert_eq!(route::read_with(bytes, ReadMode::Fast), plain);
    if let Ok(route) = plain
        && let Ok(cost) = instance.replay(route.steps)
    {
        assert!(cost >= solution.cost().into());
    }
    for format in [Format::Text, Format::Json] {
        let read = route::read(&written(instance, format)).unwrap();
        assert_eq!(read.cost, Some(solution.cost().into()));
        assert_eq!(read.steps, solution.route().collect::<Vec<Step>>());
    }
}

/// Taken as a body, the bytes cause no panic. Cut at each 0xff and sent as parts, they come back whole.
pub fn multipart_parts_come_back_whole(bytes: &[u8]) {
    let boundaries = [
        Some("cut".into()),
        multipart::evident_boundary(bytes),
        multipart::declared_boundary(&String::from_utf8_lossy(bytes)),
    ];
    for boundary in boundaries.iter().flatten() {
        multipart::split(&Bytes::copy_from_slice(bytes), boundary);
    }

    let contents = bytes.split(|&byte| byte == 0xff).take(8);
    let contents: Vec<&[u8]> = contents
        .filter(|content| !has_a_delimiter(content))
        .collect();
    let mut body = Vec::new();
    for (number, content) in contents.iter().enumerate() {
        let disposition = format!(r#"form-data; filename="; name=f"; name="{number};""#);
        let head = format!("--cut\r\nContent-Disposition: {disposition}\r\n\r\n");
        body.extend([head.as_bytes(), content, b"\r\n"].concat());
    }
    body.extend(b"--cut--\r\n");
    let parts = multipart::split(&body.into(), "cut").unwrap().unwrap();
    assert_eq!(
        Vec::from_iter(parts.iter().map(|part| &part.content[..])),
        contents
    );
    assert!(
        (0..)
            .zip(parts)
            .all(|(number, part)| part.name == format!("{number};"))
    );
}

/// Whether it has a real delimiter, for which a client would choose another boundary.
fn has_a_delimiter(content: &[u8]) -> bool {
    let text = format!("\r\n{}\r\n", String::from_utf8_lossy(content));
    let lines: Vec<&str> = text.split('\n').collect();
    lines.windows(3).any(|lines| {
        let line = lines[1].strip_suffix('\r').unwrap_or(lines[1]);
        match line.trim_end_matches([' ', '\t']) {
            "--cut" if lines[2].to_ascii_lowercase().starts_with("content-") => true,
            "--cut" | "--cut--" => lines[0].ends_with('\r'),
            _ => false,
        }
    })
}

fn written(instance: &Instance, format: Format) -> Vec<u8> {
    let view = View {
        format,
        route: true,
        details: false,
        language: Default::default(),
    };
    view.solve(instance).flatten().collect()
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use serde_json::{Value, json};

    use super::*;
    use crate::problem::testing::{instances, seeded};

    type Edits = Vec<(Index, usize, &'static str)>;

    fn edits() -> impl Strategy<Value = Edits> {
        let pieces = [
            "",
            "",
            " ",
            "\n",
            "\r",
            "\r\n",
            "\t",
            "\x0b",
            "\x0c",
            "\0",
            "\u{a0}",
            "\u{feff}",
            "é",
            "0",
            "7",
            "000",
            "/",
            ":",
            "@",
            "[",
            "]",
            "{",
            "}",
            "`",
            "-",
            "+",
            ".",
            ".0",
            "e1",
            ",",
            "\"",
            "A",
            "z",
            "1000000",
            "4294967301",
            "\"pos\":[1],",
            "\"POS\":null,",
            "\"Pos\":[1.5],",
            "\"N\":2,",
            "\\",
            "\\n",
            "\\\"",
            ";",
            "\x1a",
            "\u{200b}",
            "*",
            "\"route\":[],",
            "\"route\":null,",
            "\"input\":\"\",",
            "\"at\":1,",
        ];
        vec((any::<Index>(), 0..3usize, select(pieces.to_vec())), 0..3)
    }

    fn damage(text: impl Into<Vec<u8>>, edits: &Edits) -> Vec<u8> {
        let mut bytes = text.into();
        for (index, length, piece) in edits {
            let start = index.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), piece.bytes());
        }
        bytes
    }

    fn layouts(instance: &Instance) -> [String; 13] {
        let (tipo, cuantos): (String, Vec<_>) = instance.types().iter().copied().unzip();
        let (pos, letters): (Vec<_>, String) = instance
            .items()
            .iter()
            .map(|i| (i.position(), i.letter()))
            .unzip();
        let k = instance.operation_cost();
        let c = instance.metre_cost();
        let text = instance.to_string();
        let json = json!({"K": k, "C": c, "tipo": tipo, "cuantos": cuantos, "pos": pos, "queHay": letters});
        let compact = json.to_string();
        let pretty = format!("{json:#}");
        let [crlf, cr, one_line] = ["\r\n", "\r", " "].map(|end| text.replace('\n', end));
        [
            format!("Caso 1\n{}", text.replace(' ', ";")),
            text.replace('\n', " \n\n  "),
            text.replace(' ', ",").replace('\n', ",,\n"),
            text.replace(' ', "\u{a0}")
                .replace('\n', "\u{2003}\u{2003}\n"),
            text.replace('\n', "\n          "),
            text.replace(' ', "\t"),
            text,
            crlf,
            cr,
            one_line,
            compact.replace(',', ", "),
            compact,
            pretty,
        ]
    }

    const MULTIPART: [&[u8]; 14] = [
        b"\r\n--cut",
        b"\n--cut",
        b"--cut",
        b"--",
        b"\r\n",
        b"\n",
        b"\r",
        b" ",
        b"x",
        b"\xff",
        b"\x80",
        b"\r\n\r\n",
        b"Content-Disposition: form-data; name=\"a",
        b"multipart/x; boundary=",
    ];

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn parts_come_back_whole(pieces in vec(select(&MULTIPART[..]), 0..24)) {
            multipart_parts_come_back_whole(&pieces.concat());
        }

        #[test]
        fn readers_agree_on_damaged_instances(instance in instances(12, 4), edits in edits()) {
            for layout in layouts(&instance) {
                prop_assert_eq!(&Instance::parse(layout.as_bytes()).unwrap(), &instance);
                instance_readers_agree(&damage(layout, &edits));
            }
        }

        #[test]
        fn routes_read_back_and_damage_never_makes_them_cheaper(instance in instances(4, 2), edits in edits()) {
            let text = String::from_utf8(written(&instance, Format::Text)).unwrap();
            let json = written(&instance, Format::Json);
            let value: Value = serde_json::from_slice(&json).unwrap();
            let steps = format!("{:#}", value["route"]);
            for route in [text.replace('\n', "\r\n").into(), text.into(), json, steps.into()] {
                no_route_beats_the_solver(&instance, &damage(route, &edits));
            }
        }

        #[test]
        fn readers_agree_on_damaged_attempts(instance in instances(4, 2), edits in edits()) {
            let text = String::from_utf8(written(&instance, Format::Text)).unwrap();
            let solution: Value = serde_json::from_slice(&written(&instance, Format::Json)).unwrap();
            for route in [&json!(text), &solution, &solution["route"]] {
                let body = json!({"input": instance.to_string(), "route": route}).to_string();
                let attempt = Attempt::from_json(body.as_bytes(), ReadMode::Fast).unwrap();
                prop_assert!(attempt.route.unwrap().unwrap().steps.into_iter().eq(instance.solve().route()));
                attempt_readers_agree(&damage(body, &edits));
            }
        }
    }

    #[test]
    fn readers_agree_on_each_misplaced_key_and_at_the_size_limit() {
        let rest = r#""K":1,"C":1,"tipo":"A","cuantos":[0],"queHay":"Aa""#;
        for first in ["null", "[1.5]", "[1,2]", "7"] {
            instance_readers_agree(format!(r#"{{"POS":{first},"pos":[1,2],{rest}}}"#).as_bytes());
            instance_readers_agree(format!(r#"{{"pos":[1,2],"pos":{first},{rest}}}"#).as_bytes());
        }
        for count in [399_999, 400_000, 400_001, 400_002] {
            instance_readers_agree(format!(r#"{{"pos":{:?},{rest}}}"#, vec![5; count]).as_bytes());
        }
    }
}
