//! A short name for some bytes: the seed's fingerprint, and the entity tags of files.

use sha2::{Digest, Sha256};

/// The first 16 hexadecimal digits of the SHA-256.
pub(crate) fn short(bytes: impl AsRef<[u8]>) -> String {
    let digest = Sha256::digest(bytes);
    let digits = digest[..8].iter().map(|byte| format!("{byte:02x}"));
    digits.collect()
}
