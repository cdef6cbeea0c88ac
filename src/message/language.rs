//! The two languages.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    #[default]
    English,
    Spanish,
}

impl Language {
    pub fn pick<T>(self, english: T, spanish: T) -> T {
        if self == Self::Spanish {
            spanish
        } else {
            english
        }
    }
}
