//! What a submission may use.

/// The OIA's default is one second, but a contestant's correct solution took 0.85 s.
pub(crate) const SECONDS: u32 = 2;
pub(crate) const MEBIBYTES: u32 = 512;
