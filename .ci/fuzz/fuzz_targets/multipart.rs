//! The multipart parser.
#![no_main]

use vial_judge::properties::multipart_parts_come_back_whole;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| multipart_parts_come_back_whole(bytes));
