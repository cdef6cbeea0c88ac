//! The `vial` command.
fn main() {}
