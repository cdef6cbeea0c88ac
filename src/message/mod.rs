//! Everything that is said to a person, as closed types that carry their data.
//!
//! [`Code`] has each fault's stable name and status. The words are in `english.rs` and
//! `spanish.rs`, whose matches are exhaustive, so a missing translation does not build.

mod cause;
mod code;
mod english;
mod excerpt;
mod fault;
mod finding;
mod notice;
mod remark;
mod spanish;

pub(crate) use cause::*;
pub(crate) use code::Code;
pub(crate) use excerpt::{Excerpt, printable};
pub use fault::ReadError;
pub(crate) use fault::{Fault, Faults};
pub(crate) use finding::*;
pub(crate) use notice::*;
pub(crate) use remark::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    #[default]
    English,
    Spanish,
}

impl Language {
    /// From a tag or a locale, such as `es`, `ES-ar` or `es_AR.UTF-8`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let primary = tag.split(['-', '_', '.', '@']).next()?;
        let mut all = [Self::English, Self::Spanish].into_iter();
        all.find(|language| primary.eq_ignore_ascii_case(language.tag()))
    }

    pub fn tag(self) -> &'static str {
        self.pick("en", "es")
    }

    /// For the words that are kept beside what they label: the diagram's, and the tests'.
    pub fn pick<T>(self, english: T, spanish: T) -> T {
        match self {
            Self::English => english,
            Self::Spanish => spanish,
        }
    }

    pub fn words(self) -> &'static dyn Words {
        self.pick::<&dyn Words>(&english::English, &spanish::Spanish)
    }
}

/// How an input came, which decides what advice makes sense.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Medium {
    Request,
    File,
}

/// What each language must be able to say.
pub(crate) trait Words {
    /// A line of a file, as in "line 5".
    fn line(&self, number: usize) -> String;
    /// A fault, without its place.
    fn detail(&self, fault: &Fault, medium: Medium) -> String;
    /// The title of a problem document.
    fn title(&self, code: Code) -> &'static str;
    fn condition(&self, subtask: u8) -> &'static str;
    fn finding(&self, finding: &Finding) -> String;
    fn hint(&self, hint: Hint) -> String;
    fn notice(&self, notice: &Notice) -> String;
    fn remark(&self, remark: Remark) -> String;

    /// A fault, after its place.
    fn fault(&self, fault: &Fault, medium: Medium) -> String {
        let detail = self.detail(fault, medium);
        match (fault.line, fault.pointer.as_deref()) {
            (Some(line), _) => format!("{}: {detail}", self.line(line)),
            (None, None | Some("")) => detail,
            (None, Some(pointer)) => format!("{}: {detail}", printable(pointer, 80)),
        }
    }

    /// All the hints, as one text.
    fn hints(&self, hints: &[Hint]) -> Option<String> {
        if hints.is_empty() {
            return None;
        }
        let sentences: Vec<String> = hints.iter().map(|&hint| self.hint(hint)).collect();
        Some(sentences.join(" "))
    }
}
