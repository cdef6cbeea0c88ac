//! Bounded decompression.

use std::io::Read;

use flate2::bufread::GzDecoder;

use crate::message::{BodyFault, Fault};

/// Starting a member costs far more than its 20 bytes. Block-gzip tools write 1,024 for 64 MiB.
const MAX_MEMBERS: usize = 10_000;

pub(crate) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

/// Decompresses every member, handing the data to `sink`, which stops it at its own limit.
pub(crate) fn inflate<E: From<Fault>>(
    mut bytes: &[u8],
    mut sink: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let mut buffer = vec![0; 64 << 10];
    for _ in 0..MAX_MEMBERS {
        let mut member = GzDecoder::new(&mut bytes);
        while let length @ 1.. = member.read(&mut buffer).map_err(damaged)? {
            sink(&buffer[..length])?;
        }
        // Tools that write whole blocks pad with zeros.
        while let [0, rest @ ..] = bytes {
            bytes = rest;
        }
        if bytes.is_empty() {
            return Ok(());
        }
    }
    Err(Fault::new(BodyFault::GzipMembers { most: MAX_MEMBERS }).into())
}

fn damaged(error: std::io::Error) -> Fault {
    Fault::new(BodyFault::Gzip(error.to_string()))
}
