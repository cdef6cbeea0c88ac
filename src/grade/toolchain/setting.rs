//! A variable that names a tool, such as `CXX`.

use std::ffi::OsString;
use std::path::{self, Path};

use crate::message::CommandError;

/// Its words, or `None` if it is not set.
pub(super) fn command_in(variable: &'static str) -> Result<Option<Vec<OsString>>, CommandError> {
    let setting = std::env::var(variable).unwrap_or_default();
    if setting.trim().is_empty() {
        return Ok(None);
    }
    let mut words = split(&setting).ok_or(CommandError::NotACommand(variable))?;
    // The tool may run in another folder. A link is not followed, as a Python environment is one.
    if words[0].to_string_lossy().contains(path::is_separator)
        && let Ok(whole) = path::absolute(&words[0])
    {
        words[0] = whole.into();
    }
    Ok(Some(words))
}

/// It is a path, or words as a shell would split them: `ccache "/my tools/g++" -std=gnu++20`.
fn split(setting: &str) -> Option<Vec<OsString>> {
    if Path::new(setting).is_file() {
        return Some(vec![setting.into()]);
    }
    // On Windows a backslash separates folders, and escapes nothing.
    let separator = if cfg!(windows) { "/" } else { "\\" };
    let words = shlex::split(&setting.replace('\\', separator))?;
    (!words.is_empty()).then(|| words.into_iter().map(OsString::from).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_split_as_a_shell_would() {
        let words = split("ccache \"/my tools/g++\" '-DA=b c'").unwrap();
        assert_eq!(words, ["ccache", "/my tools/g++", "-DA=b c"]);
        assert!(split("\"g++").is_none());
    }
}
