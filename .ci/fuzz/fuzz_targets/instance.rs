//! The readers of instances: text and JSON, fast, plain and strict.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vial_judge::properties::instance_readers_agree(bytes));
