//! The `Accept` and `Accept-Language` headers: lists of preferences, each with a quality.

use axum::http::{HeaderMap, HeaderName};

/// How closely an entry of the list matches a choice. A closer match overrides a looser one.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Specificity {
    Wildcard,
    /// Such as `text/*`.
    Partial,
    Exact,
}

struct Preference<'a> {
    name: &'a str,
    quality: f32,
}

#[derive(Clone, Copy)]
struct Rating {
    specificity: Specificity,
    quality: f32,
    /// Where its entry is in the list.
    index: usize,
}

impl Rating {
    /// At equal quality, a name beats a wildcard, and then an earlier entry a later one.
    fn beats(self, other: Self) -> bool {
        let rank = |rating: Self| {
            let is_named = rating.specificity == Specificity::Exact;
            (rating.quality, is_named, std::cmp::Reverse(rating.index))
        };
        rank(self) > rank(other)
    }
}

/// The choice that the header rates highest. If it accepts none, the first that it does not
/// mention, or else the very first. `specificity` says whether an entry matches a choice.
pub(crate) fn choose<T: Copy>(
    headers: &HeaderMap,
    header: HeaderName,
    choices: &[T],
    specificity: impl Fn(&str, T) -> Option<Specificity>,
) -> T {
    let values = headers
        .get_all(header)
        .into_iter()
        .filter_map(|value| value.to_str().ok());
    let list: Vec<Preference> = values
        .flat_map(|value| value.split(','))
        .map(preference)
        .collect();
    let mut best: Option<(T, Rating)> = None;
    let mut unmentioned = None;
    for &choice in choices {
        let Some(rating) = rate(&list, |name| specificity(name, choice)) else {
            unmentioned.get_or_insert(choice);
            continue;
        };
        if rating.quality > 0.0 && best.is_none_or(|(_, other)| rating.beats(other)) {
            best = Some((choice, rating));
        }
    }
    match best {
        Some((choice, _)) => choice,
        None => unmentioned.unwrap_or(choices[0]),
    }
}

fn preference(entry: &str) -> Preference<'_> {
    let mut words = entry.split(';').map(str::trim);
    let name = words.next().unwrap_or_default();
    let quality = words.find_map(|word| {
        word.strip_prefix(['q', 'Q'])?
            .strip_prefix('=')?
            .parse()
            .ok()
    });
    Preference {
        name,
        quality: quality.unwrap_or(1.0),
    }
}

/// A choice's rating: the highest quality among the entries that match it most closely.
fn rate(list: &[Preference], specificity: impl Fn(&str) -> Option<Specificity>) -> Option<Rating> {
    let mut found: Option<Rating> = None;
    for (index, &Preference { name, quality }) in list.iter().enumerate() {
        let Some(specificity) = specificity(name) else {
            continue;
        };
        if found.is_none_or(|other| (specificity, quality) > (other.specificity, other.quality)) {
            found = Some(Rating {
                specificity,
                quality,
                index,
            });
        }
    }
    found
}
