//! Query parameters, with unknown names and values refused.

use std::borrow::Cow;

use axum::http::Uri;

use crate::message::{Excerpt, Language, RequestFault};

pub(crate) fn pairs(uri: &Uri) -> form_urlencoded::Parse<'_> {
    form_urlencoded::parse(uri.query().unwrap_or_default().as_bytes())
}

/// A query in which each name is known, and given once.
pub(crate) struct Query<'a>(Vec<(&'static str, Cow<'a, str>)>);

impl<'a> Query<'a> {
    pub fn new(uri: &'a Uri, known: &'static [&'static str]) -> Result<Self, RequestFault> {
        let mut given = Vec::new();
        for (name, value) in pairs(uri) {
            let Some(&name) = known.iter().find(|&&known| known == name) else {
                let name = Excerpt::of(&name);
                return Err(RequestFault::UnknownParameter { name, known });
            };
            if given.iter().any(|&(earlier, _)| earlier == name) {
                return Err(RequestFault::RepeatedParameter(name));
            }
            given.push((name, value));
        }
        Ok(Self(given))
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        let (_, value) = self.0.iter().find(|(given, _)| *given == name)?;
        Some(value)
    }

    /// `parse` gets the value in lower case. `values` lists the valid ones, for the error.
    pub fn get<T>(
        &self,
        name: &'static str,
        values: &'static str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, RequestFault> {
        let Some(value) = self.text(name) else {
            return Ok(None);
        };
        match parse(&value.to_ascii_lowercase()) {
            Some(parsed) => Ok(Some(parsed)),
            None => Err(RequestFault::BadParameter {
                name,
                found: Excerpt::of(value),
                values,
            }),
        }
    }

    /// A bare name is true.
    pub fn flag(&self, name: &'static str) -> Result<bool, RequestFault> {
        let flag = self.get(name, "true, false", |value| match value {
            "" | "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        })?;
        Ok(flag.unwrap_or(false))
    }

    pub fn lang(&self) -> Result<Option<Language>, RequestFault> {
        self.get("lang", "en, es", Language::from_tag)
    }
}
