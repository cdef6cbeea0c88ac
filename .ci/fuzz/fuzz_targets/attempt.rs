//! The readers of the JSON body of `/v1/check`, fast and plain.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vial_judge::properties::attempt_readers_agree(bytes));
