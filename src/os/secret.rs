//! The seed and the token, which are given as values or as files, the way containers mount them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use crate::message::{CommandError, SecretFault, shown};
use crate::read::decode;

/// No program that we run gets these.
pub(crate) const VARIABLES: [&str; 4] = [
    "VIAL_SEED",
    "VIAL_SEED_FILE",
    "VIAL_TOKEN",
    "VIAL_TOKEN_FILE",
];

const MAX_KIB: usize = 64;

/// A pipe may be a password manager's, or may never be closed.
const TIMEOUT: Duration = Duration::from_secs(5);

/// The secret, by whichever way it was given. `flag` and `variable` are those of its plain value.
pub(crate) fn resolve(
    (flag, variable): (&'static str, &'static str),
    value: Option<&str>,
    file: Option<&Path>,
) -> Result<Option<String>, CommandError> {
    let Some(path) = file else {
        return Ok(value.map(String::from));
    };
    if value.is_some() {
        return Err(CommandError::SecretGivenTwice { flag, variable });
    }
    read(path)
        .map(Some)
        .map_err(|fault| CommandError::SecretFile {
            variable,
            path: shown(path),
            fault,
        })
}

/// A byte-order mark and one final line end are the editor's, and not part of the secret.
fn read(path: &Path) -> Result<String, SecretFault> {
    let bytes = read_in_time(path.into())?;
    if bytes.len() > MAX_KIB << 10 {
        return Err(SecretFault::TooLong { kibibytes: MAX_KIB });
    }
    // The decoder's own message would quote a byte of the secret.
    let text = decode(&bytes).map_err(|_| SecretFault::NotText)?;
    if text.trim().is_empty() {
        return Err(SecretFault::Empty);
    }
    let line = text.strip_suffix("\r\n").or(text.strip_suffix('\n'));
    Ok(line.unwrap_or(&text).into())
}

fn read_in_time(path: PathBuf) -> Result<Vec<u8>, SecretFault> {
    let read = move || -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let past_the_limit = (MAX_KIB << 10) as u64 + 1;
        File::open(path)?
            .take(past_the_limit)
            .read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    let (sender, receiver) = mpsc::channel();
    let reader = std::thread::Builder::new().spawn(move || sender.send(read()));
    reader.map_err(SecretFault::Unreadable)?;
    match receiver.recv_timeout(TIMEOUT) {
        Ok(bytes) => bytes.map_err(SecretFault::Unreadable),
        Err(_) => Err(SecretFault::TooSlow(TIMEOUT)),
    }
}
