//! The statement's constraints. Every reader fills a [`Draft`], and only a draft makes an [`Instance`].

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::{Instance, Item, Place, ROAD, Violation, order};

/// The greatest N.
pub(crate) const MAX_SIGNS: usize = 200_000;

/// The most faults that are reported for one input. Readers keep one more, to know of the rest.
pub(crate) const MAX_FAULTS: usize = 100;

const POSITIONS: RangeInclusive<i64> = 1..=ROAD as i64 - 1;

fn outside(place: Place, name: &str, value: i64, range: RangeInclusive<i64>) -> Option<Violation> {
    if range.contains(&value) {
        return None;
    }
    // Readers saturate a number that is too long to hold.
    let found = match value {
        i64::MAX => "a number too large to hold".to_owned(),
        i64::MIN => "a negative number too large to hold".to_owned(),
        _ => value.to_string(),
    };
    let (least, most) = range.into_inner();
    let detail = format!("out of range: {name} is {least} to {most}, found {found}");
    Some(Violation::new("out_of_range", place, detail))
}

fn not_a_letter(place: Place, found: char) -> Violation {
    Violation::new(
        "not_a_letter",
        place,
        format!("expected a letter of the English alphabet, found {found:?}"),
    )
}

/// Checks T and N, which a reader must do before it allocates for them.
pub(crate) fn check_sizes(types: i64, signs: i64) -> impl Iterator<Item = Violation> {
    let types = outside(Place::T, "T", types, 1..=26);
    types
        .into_iter()
        .chain(outside(Place::N, "N", signs, 1..=MAX_SIGNS as i64))
}

/// An instance as it was read, not yet checked.
#[derive(Default)]
pub(crate) struct Draft {
    pub operation_cost: i64,
    pub metre_cost: i64,
    /// N, which has passed [`check_sizes`] along with T.
    pub signs: i64,
    pub types: Vec<(char, i64)>,
    /// Use [`Draft::push`] for an item that is not known to be a letter on the road.
    pub items: Vec<Item>,
    violations: Vec<Violation>,
}

impl Draft {
    pub fn new(operation_cost: i64, metre_cost: i64, signs: i64) -> Self {
        Self {
            operation_cost,
            metre_cost,
            signs,
            ..Self::default()
        }
    }

    /// A draft from the arguments of the statement's function.
    pub fn from_arguments(
        (k, c): (i64, i64),
        (types, spares): (&str, &[impl Copy + Into<i64>]),
        (positions, letters): (&[impl Copy + Into<i64>], &str),
    ) -> Result<Self, Vec<Violation>> {
        let (t, items) = (types.chars().count(), letters.chars().count());
        let mut violations = Vec::new();
        for (place, length, what, text, count, letter) in [
            (
                Place::AllSpares,
                spares.len(),
                "counts",
                types,
                t,
                Place::Type as fn(usize) -> Place,
            ),
            (
                Place::AllPositions,
                positions.len(),
                "positions",
                letters,
                items,
                Place::Letter,
            ),
        ] {
            if length != count {
                // A space or a comma among the letters is the likelier cause.
                let stray = text
                    .chars()
                    .enumerate()
                    .find(|(_, c)| !c.is_ascii_alphabetic());
                violations.extend(stray.map(|(index, c)| not_a_letter(letter(index), c)));
                let detail = format!(
                    "{length} {what} for {count} letters in {}",
                    letter(0).argument().0
                );
                violations.push(Violation::new("length_mismatch", place, detail));
            }
        }
        let signs = items.div_ceil(2) as i64;
        violations.extend(check_sizes(t as i64, signs));
        if !violations.is_empty() {
            return Err(violations);
        }
        let mut draft = Self::new(k, c, signs);
        draft
            .types
            .extend(types.chars().zip(spares.iter().map(|&count| count.into())));
        draft.items.reserve_exact(items);
        for (&position, letter) in positions.iter().zip(letters.chars()) {
            draft.push(position.into(), letter);
        }
        Ok(draft)
    }

    /// Adds an item, whatever its values.
    #[inline]
    pub fn push(&mut self, position: i64, letter: char) {
        if POSITIONS.contains(&position) && letter.is_ascii_alphabetic() {
            self.items.push(Item::new(position as u32, letter as u8));
        } else {
            self.push_stray(position, letter);
        }
    }

    /// Notes what is wrong, and keeps the item's index with position 0 or kind 0, which later checks skip.
    #[cold]
    fn push_stray(&mut self, position: i64, letter: char) {
        let (index, is_letter) = (self.items.len(), letter.is_ascii_alphabetic());
        let position_kept = if POSITIONS.contains(&position) {
            position as u32
        } else {
            0
        };
        self.items.push(Item::new(
            position_kept,
            if is_letter { letter as u8 } else { 0 },
        ));
        if self.violations.len() > MAX_FAULTS {
            return;
        }
        self.violations.extend(outside(
            Place::Position(index),
            "a position",
            position,
            POSITIONS,
        ));
        if !is_letter {
            self.violations
                .push(not_a_letter(Place::Letter(index), letter));
        }
    }

    /// The instance, or what it breaks in the order of the input (never an empty list).
    pub fn finish(mut self) -> Result<Instance, Vec<Violation>> {
        let road = order::road(&self.items);
        let mut all = std::mem::take(&mut self.violations);
        all.extend(outside(Place::K, "K", self.operation_cost, 1..=1000));
        all.extend(outside(Place::C, "C", self.metre_cost, 1..=500));
        self.check_types(&mut all);
        self.check_letters(&mut all);
        if road.is_none() {
            self.find_clashes(&mut all);
        }
        let Some(road) = road.filter(|_| all.is_empty()) else {
            all.sort_by_key(|found| found.place.token(self.types.len()).unwrap_or(usize::MAX));
            return Err(all);
        };
        Ok(Instance {
            operation_cost: self.operation_cost as u32,
            metre_cost: self.metre_cost as u32,
            types: self
                .types
                .iter()
                .map(|&(sign, spares)| (sign, spares as u32))
                .collect(),
            items: self.items,
            road: road.into(),
        })
    }

    fn check_types(&self, all: &mut Vec<Violation>) {
        // Subtask 1 gives every type N spares, which overrides the bound of 100.
        let plentiful = self.types.iter().all(|&(_, spares)| spares == self.signs);
        for (index, &(sign, spares)) in self.types.iter().enumerate() {
            let place = Place::Type(index);
            if !sign.is_ascii_uppercase() {
                let detail = format!("types are declared in upper case, A to Z, found {sign:?}");
                all.push(Violation::new("invalid_type", place, detail));
            } else if let Some(first) = self.types[..index].iter().position(|t| t.0 == sign) {
                let twice = Violation::new(
                    "duplicate_type",
                    place,
                    format!("already declares type {sign}"),
                );
                all.push(twice.after(Place::Type(first)));
            }
            if !plentiful {
                let name = "a count of spares, unless every count equals N,";
                all.extend(outside(Place::Spares(index), name, spares, 0..=100));
            }
        }
    }

    fn check_letters(&self, all: &mut Vec<Violation>) {
        let mut counts = [0u32; 2 * Item::KINDS];
        for item in &self.items {
            counts[item.code()] += 1;
        }
        let declared = || {
            self.types
                .iter()
                .map(|t| t.0)
                .filter(char::is_ascii_alphabetic)
        };
        let mut undeclared = [false; Item::KINDS];
        for sign in 'A'..='Z' {
            let kind = Item::kind_of(sign);
            let (wanted, standing) = (counts[kind], counts[Item::KINDS + kind]);
            if wanted + standing > 0 && !declared().any(|known| known.eq_ignore_ascii_case(&sign)) {
                undeclared[kind] = true;
            } else if wanted != standing {
                let detail = format!(
                    "type {sign} has {standing} standing and {wanted} wanted, and the two must be equal"
                );
                all.push(Violation::new("unbalanced", Place::AllLetters, detail));
            }
        }
        if undeclared.contains(&true) {
            let known: String = declared().collect();
            let strays = self
                .items
                .iter()
                .enumerate()
                .filter(|(_, item)| undeclared[item.kind()]);
            all.extend(strays.take(MAX_FAULTS + 1).map(|(index, item)| {
                let detail = format!("{} is not among the types ({known})", item.sign());
                Violation::new("undeclared_type", Place::Letter(index), detail)
            }));
        }
    }

    /// Strays may share a slot too, but they have been reported already.
    fn find_clashes(&self, all: &mut Vec<Violation>) {
        let mut first = HashMap::new();
        let placed = self
            .items
            .iter()
            .enumerate()
            .filter(|(_, item)| item.position() > 0 && item.kind() > 0);
        let clashes = placed.filter_map(|(index, item)| {
            let earlier = *first.entry(item.slot()).or_insert(index as u32) as usize;
            (earlier != index).then(|| {
                let role = if item.is_standing() {
                    "standing"
                } else {
                    "wanted"
                };
                let detail = format!("already has a sign {role} at {}", item.position());
                let clash = Violation::new("duplicate_position", Place::Position(index), detail);
                clash.after(Place::Position(earlier))
            })
        });
        all.extend(clashes.take(MAX_FAULTS + 1));
    }
}
