//! The readers of routes, and the replayer.
#![no_main]

use vial_judge::{Instance, properties};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let sample = Instance::parse(include_bytes!("../../../tests/cases/sample.in")).unwrap();
    properties::no_route_beats_the_solver(&sample, bytes);
});
