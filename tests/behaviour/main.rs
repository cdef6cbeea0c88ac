//! Tests by behaviour, through the real binary and real sockets.

mod checking;
#[cfg(unix)]
mod class;
mod clients;
mod diagram;
mod documents;
#[cfg(unix)]
mod grading;
mod identity;
mod input;
mod kits;
mod language;
mod limits;
mod operations;
mod packages;
mod secrets;
mod solving;
mod suite;
mod support;
mod validating;
mod variables;
