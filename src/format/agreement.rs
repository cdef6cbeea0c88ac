//! What must hold for any bytes at all. The property tests and the fuzz targets both call these.

use super::solution::Chunks;
use super::{Pace, Source, decode, parse_at, parse_strictly, read_route};
use crate::problem::replay::replay;
use crate::problem::{Instance, Step};

/// The fast and plain readers agree, errors included, and the strict one takes exactly the canonical text.
pub fn instance_readers_agree(bytes: &[u8]) {
    let plain = parse_at(bytes, Pace::Plain);
    assert_eq!(parse_at(bytes, Pace::Fast), plain);
    let is_json = decode(bytes).is_ok_and(|text| Source::new(&text).is_json());
    let valid = plain
        .ok()
        .filter(|instance| is_json || instance.to_string().as_bytes() == bytes);
    assert_eq!(
        parse_strictly(bytes).map_err(|faults| faults.is_empty()),
        valid.ok_or(false)
    );
}

/// No route that can be read costs less than the solver's, which reads back as it was written.
pub fn no_route_beats_the_solver(instance: &Instance, bytes: &[u8]) {
    let solution = instance.solve();
    if let Ok(Ok(cost)) = read_route(bytes).map(|route| replay(instance, route.steps)) {
        assert!(cost >= solution.cost().into());
    }
    for chunks in [
        Chunks::text(&solution, true),
        Chunks::json(&solution, true, None),
    ] {
        let read = read_route(&chunks.flatten().collect::<Vec<_>>()).unwrap();
        assert_eq!(read.cost, Some(solution.cost().into()));
        assert_eq!(read.steps, solution.route().collect::<Vec<Step>>());
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use serde_json::json;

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

    fn layouts(instance: &Instance) -> [String; 8] {
        let (tipo, cuantos): (String, Vec<_>) = instance.types().iter().copied().unzip();
        let (pos, letters): (Vec<_>, String) = instance
            .items()
            .iter()
            .map(|i| (i.position(), i.letter()))
            .unzip();
        let (k, c, text) = (
            instance.operation_cost(),
            instance.metre_cost(),
            instance.to_string(),
        );
        let json = json!({"K": k, "C": c, "tipo": tipo, "cuantos": cuantos, "pos": pos, "queHay": letters});
        let (compact, pretty) = (json.to_string(), format!("{json:#}"));
        let [crlf, cr, one_line] = ["\r\n", "\r", " "].map(|end| text.replace('\n', end));
        [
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

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn readers_agree_on_damaged_instances(instance in instances(12, 4), edits in edits()) {
            for layout in layouts(&instance) {
                prop_assert_eq!(&Instance::parse(layout.as_bytes()).unwrap(), &instance);
                instance_readers_agree(&damage(layout, &edits));
            }
        }

        #[test]
        fn routes_read_back_and_damage_never_makes_them_cheaper(instance in instances(4, 2), edits in edits()) {
            for chunks in [Chunks::text(&instance.solve(), true), Chunks::json(&instance.solve(), true, None)] {
                no_route_beats_the_solver(&instance, &damage(chunks.flatten().collect::<Vec<_>>(), &edits));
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
