//! A package's files, written as a folder or as a zip whose bytes depend on nothing else.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Cursor, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipWriter};

#[derive(Default)]
pub(crate) struct Files<'a>(BTreeMap<String, Cow<'a, [u8]>>);

impl<'a> Files<'a> {
    pub(super) fn bytes(&mut self, path: impl Into<String>, content: impl Into<Cow<'a, [u8]>>) {
        self.0.insert(path.into(), content.into());
    }

    pub(super) fn text(&mut self, path: impl Into<String>, content: impl Into<Cow<'a, str>>) {
        match content.into() {
            Cow::Borrowed(text) => self.bytes(path, text.as_bytes()),
            Cow::Owned(text) => self.bytes(path, text.into_bytes()),
        }
    }

    pub fn zipped(&self) -> io::Result<Vec<u8>> {
        let options = SimpleFileOptions::default()
            .last_modified_time(DateTime::default())
            .system(System::Unix)
            .unix_permissions(0o644)
            .compression_level(Some(2));
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, content) in &self.0 {
            zip.start_file(path, options)?;
            zip.write_all(content)?;
        }
        Ok(zip.finish()?.into_inner())
    }

    /// Replaces files of the same names, and touches nothing else.
    pub fn write_into(&self, folder: &Path) -> io::Result<()> {
        self.0.iter().try_for_each(|(path, content)| {
            let path = folder.join(path);
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(path, content)
        })
    }
}
