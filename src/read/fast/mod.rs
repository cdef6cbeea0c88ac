//! Fast paths for the long lists.
//!
//! They accept only clearly valid input and report no errors: anything else falls back to the
//! plain readers. `properties.rs` checks that both give the same results.

#[cfg(feature = "service")]
pub(super) mod attempt;
mod cursor;
mod digits;
mod json;
mod lists;

pub(super) use json::instance;
pub(super) use lists::items;

/// A fast path that always gave up would pass every other test.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Instance;

    pub fn is_fast<T>(read: impl FnOnce() -> T) -> bool {
        digits::NUMBERS_SEEN.set(0);
        read();
        digits::NUMBERS_SEEN.get() > 0
    }

    #[test]
    fn reading_an_instance_tries_them() {
        let json = r#"{"K":9,"C":4,"tipo":"A","cuantos":[0],"pos":[10,30],"queHay":"Aa"}"#;
        for text in [include_str!("../../problem/sample.in"), json] {
            assert!(is_fast(|| text.parse::<Instance>().unwrap()));
        }
    }

    #[test]
    fn the_items_of_usual_text_are_taken() {
        for line in ["7 A\n", "57606 a\r\n", "123456\tZ \n", "123456 z "] {
            let mut taken = Vec::new();
            items(&line.repeat(100), &mut taken, 100);
            // The last 16 bytes are left to the plain reader.
            assert!(taken.len() >= 96, "{line:?}");
        }
    }

    #[test]
    fn the_positions_of_usual_json_are_taken() {
        let object = serde_json::json!({"K": 1, "pos": vec![123_456; 100]});
        for text in [format!("{object}"), format!("{object:#}")] {
            assert_eq!(instance(&text).unwrap().1, [123_456; 100]);
        }
    }
}
