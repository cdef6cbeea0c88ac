//! The two languages.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    #[default]
    English,
    #[cfg_attr(
        not(feature = "service"),
        expect(dead_code, reason = "Display is English")
    )]
    Spanish,
}

impl Language {
    pub fn pick<T>(self, english: T, spanish: T) -> T {
        match self {
            Self::English => english,
            Self::Spanish => spanish,
        }
    }
}

#[cfg(feature = "service")]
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
