//! The `Accept` and `Accept-Language` headers: lists of preferences, each with a quality.

use axum::http::{HeaderMap, HeaderName};

/// How an entry of the list names a choice. The more exact overrides the less.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Naming {
    Anything,
    Family,
    Exactly,
}

struct Preference<'a> {
    name: &'a str,
    quality: f32,
}

#[derive(Clone, Copy)]
struct Rating {
    naming: Naming,
    quality: f32,
    /// Where its entry is in the list.
    index: usize,
}

impl Rating {
    /// At equal quality, a name beats a wildcard, and then an earlier entry a later one.
    fn beats(self, other: Self) -> bool {
        let rank = |rating: Self| {
            let is_named = rating.naming == Naming::Exactly;
            (rating.quality, is_named, std::cmp::Reverse(rating.index))
        };
        rank(self) > rank(other)
    }
}

/// The choice that the header rates highest, or else the first that it does not refuse with `q=0`,
/// or else the first. `naming` says how an entry's name covers a choice, if it does.
pub(super) fn choose<T: Copy>(
    headers: &HeaderMap,
    header: HeaderName,
    choices: &[T],
    naming: impl Fn(&str, T) -> Option<Naming>,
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
        let Some(rating) = rate(&list, |name| naming(name, choice)) else {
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

/// By the most exact entries that cover a choice, and the best of those.
fn rate(list: &[Preference], naming: impl Fn(&str) -> Option<Naming>) -> Option<Rating> {
    let mut found: Option<Rating> = None;
    for (index, &Preference { name, quality }) in list.iter().enumerate() {
        let Some(naming) = naming(name) else { continue };
        if found.is_none_or(|other| (naming, quality) > (other.naming, other.quality)) {
            found = Some(Rating {
                naming,
                quality,
                index,
            });
        }
    }
    found
}
