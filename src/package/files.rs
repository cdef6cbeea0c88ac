//! A package's files, written as a folder or as a reproducible zip.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipWriter};

use crate::judge::{Suite, TestFiles};

#[derive(Default)]
pub(crate) struct Files<'a> {
    contents: BTreeMap<String, Cow<'a, [u8]>>,
    /// The path of a file that must be dated before all the others.
    oldest: Option<&'static str>,
    forbidden: Vec<String>,
}

impl<'a> Files<'a> {
    /// Each test as `NAME.in` and `NAME.ans`.
    pub fn of_suite(suite: &Suite) -> Self {
        let mut files = Self::default();
        for test in suite.edition.tests() {
            let TestFiles { input, answer } = TestFiles::of(&suite.instance(test));
            files.text(format!("{}.in", test.name), input);
            files.text(format!("{}.ans", test.name), answer);
        }
        files
    }

    pub(super) fn bytes(&mut self, path: impl Into<String>, content: impl Into<Cow<'a, [u8]>>) {
        self.contents.insert(path.into(), content.into());
    }

    pub(super) fn text(&mut self, path: impl Into<String>, content: impl Into<Cow<'a, str>>) {
        match content.into() {
            Cow::Borrowed(text) => self.bytes(path, text.as_bytes()),
            Cow::Owned(text) => self.bytes(path, text.into_bytes()),
        }
    }

    pub(super) fn oldest(&mut self, path: &'static str, content: &'static str) {
        self.text(path, content);
        self.oldest = Some(path);
    }

    pub(super) fn folder(&mut self, folder: &str, files: Self) {
        for (path, content) in files.contents {
            self.bytes(format!("{folder}/{path}"), content);
        }
    }

    /// Marks a file of another form or edition, which would change this package if it were there.
    pub(super) fn forbid(&mut self, path: impl Into<String>) {
        self.forbidden.push(path.into());
    }

    /// A forbidden file that is in the folder already.
    pub fn left_over_in(&self, folder: &Path) -> Option<PathBuf> {
        let mut paths = self.forbidden.iter().map(|path| folder.join(path));
        paths.find(|path| path.exists())
    }

    #[cfg(test)]
    pub(super) fn contents(&self) -> impl Iterator<Item = &[u8]> {
        self.contents.values().map(|content| &**content)
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.contents.keys().map(String::as_str)
    }

    /// A file in the folder that has the name of one of these, and other contents.
    pub fn clash_in(&self, folder: &Path) -> Option<PathBuf> {
        self.contents.iter().find_map(|(name, content)| {
            let path = folder.join(name);
            let is_same = path.is_file() && fs::read(&path).is_ok_and(|old| old == **content);
            (path.symlink_metadata().is_ok() && !is_same).then_some(path)
        })
    }

    /// Writes those that the folder does not have yet.
    pub fn add_to(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        for (name, content) in &self.contents {
            match File::create_new(folder.join(name)) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                file => file?.write_all(content)?,
            }
        }
        Ok(())
    }

    pub fn zipped(&self) -> io::Result<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, content) in &self.contents {
            let day = if self.oldest == Some(path) { 1 } else { 2 };
            let date = DateTime::from_date_and_time(1980, 1, day, 0, 0, 0).expect("a valid date");
            let options = SimpleFileOptions::default()
                .last_modified_time(date)
                .system(System::Unix)
                .unix_permissions(0o644)
                .compression_level(Some(2));
            zip.start_file(path, options)?;
            zip.write_all(content)?;
        }
        Ok(zip.finish()?.into_inner())
    }

    /// Replaces files of the same names, and touches nothing else.
    pub fn write_into(&self, folder: &Path) -> io::Result<()> {
        for (path, content) in &self.contents {
            let destination = folder.join(path);
            fs::create_dir_all(destination.parent().unwrap_or(folder))?;
            let mut file = File::create(destination)?;
            file.write_all(content)?;
            if self.oldest == Some(path) {
                file.set_modified(SystemTime::UNIX_EPOCH)?;
            }
        }
        Ok(())
    }
}
