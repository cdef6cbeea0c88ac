//! The languages by their tags, as headers and locales give them.

use crate::message::Language;

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Spanish];

    /// From a tag or a locale, such as `es`, `ES-ar` or `es_AR.UTF-8`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let primary = tag.split(['-', '_', '.', '@']).next()?;
        let mut all = Self::ALL.into_iter();
        all.find(|language| primary.eq_ignore_ascii_case(language.tag()))
    }

    pub fn tag(self) -> &'static str {
        self.pick("en", "es")
    }
}
