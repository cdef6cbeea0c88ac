//! The statement's constraints. Every reader fills a [`Draft`], and only a draft makes an [`Instance`].

use std::collections::HashMap;

use super::{Costs, Instance, Item, Place, Quantity, Violation, ViolationKind, order};

/// The greatest N.
pub(crate) const MAX_SIGNS: usize = 200_000;

/// The most faults that are reported for one input. Readers keep one extra, to tell that there are more.
pub(crate) const MAX_FAULTS: usize = 100;

fn check_range(place: Place, quantity: Quantity, found: i64) -> Option<Violation> {
    if quantity.range().contains(&found) {
        return None;
    }
    Some(Violation::new(
        place,
        ViolationKind::OutOfRange { quantity, found },
    ))
}

/// K, C, T and N, as they were read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Header {
    pub operation_cost: i64,
    pub metre_cost: i64,
    pub types: i64,
    pub signs: i64,
}

impl Header {
    /// Checks T and N, which a reader must do before it allocates for them.
    pub fn check_sizes(self) -> Vec<Violation> {
        let types = check_range(Place::T, Quantity::T, self.types);
        let signs = check_range(Place::N, Quantity::N, self.signs);
        types.into_iter().chain(signs).collect()
    }
}

/// An instance as it was read, not yet checked.
#[derive(Default)]
pub(crate) struct Draft {
    /// Already checked by [`Header::check_sizes`].
    pub header: Header,
    pub types: Vec<(char, i64)>,
    /// Use [`Draft::push`] for an item that is not known to be a letter on the road.
    pub items: Vec<Item>,
    violations: Vec<Violation>,
}

impl Draft {
    pub fn new(header: Header) -> Self {
        Self {
            header,
            ..Self::default()
        }
    }

    /// Adds an item, whatever its values.
    #[inline]
    pub fn push(&mut self, position: i64, letter: char) {
        if Quantity::Position.range().contains(&position) && letter.is_ascii_alphabetic() {
            self.items.push(Item::new(position as u32, letter as u8));
        } else {
            self.push_invalid(position, letter);
        }
    }

    /// Records the violation. The item is stored with position 0 or kind 0, which later checks skip.
    #[cold]
    fn push_invalid(&mut self, position: i64, letter: char) {
        let index = self.items.len();
        let off_road = check_range(Place::Position(index), Quantity::Position, position);
        let is_letter = letter.is_ascii_alphabetic();
        let position_kept = if off_road.is_none() {
            position as u32
        } else {
            0
        };
        let letter_kept = if is_letter { letter as u8 } else { 0 };
        self.items.push(Item::new(position_kept, letter_kept));
        if self.violations.len() > MAX_FAULTS {
            return;
        }
        self.violations.extend(off_road);
        if !is_letter {
            self.violations.push(Violation::new(
                Place::Letter(index),
                ViolationKind::NotALetter(letter),
            ));
        }
    }

    /// The instance, or what it breaks in the order of the input (never an empty list).
    pub fn finish(mut self) -> Result<Instance, Vec<Violation>> {
        let mut all = std::mem::take(&mut self.violations);
        all.extend(check_range(
            Place::K,
            Quantity::K,
            self.header.operation_cost,
        ));
        all.extend(check_range(Place::C, Quantity::C, self.header.metre_cost));
        self.check_types(&mut all);
        self.check_letters(&mut all);
        match order::road(&self.items) {
            Some(road) if all.is_empty() => return Ok(self.into_instance(road)),
            Some(_) => {}
            None => self.find_clashes(&mut all),
        }
        all.sort_by_key(|found| found.place.token(self.types.len()).unwrap_or(usize::MAX));
        Err(all)
    }

    fn into_instance(self, road: Vec<Item>) -> Instance {
        let types = self
            .types
            .iter()
            .map(|&(sign, spares)| (sign, spares as u32));
        Instance {
            costs: Costs {
                operation: self.header.operation_cost as u32,
                metre: self.header.metre_cost as u32,
            },
            types: types.collect(),
            items: self.items,
            road: road.into(),
        }
    }

    fn check_types(&self, all: &mut Vec<Violation>) {
        // Subtask 1 gives every type N spares, which overrides the bound of 100.
        let plentiful = self
            .types
            .iter()
            .all(|&(_, spares)| spares == self.header.signs);
        for (index, &(sign, spares)) in self.types.iter().enumerate() {
            let place = Place::Type(index);
            let first = self.types[..index]
                .iter()
                .position(|&(earlier, _)| earlier == sign);
            if !sign.is_ascii_uppercase() {
                all.push(Violation::new(place, ViolationKind::InvalidType(sign)));
            } else if let Some(first) = first {
                all.push(
                    Violation::new(place, ViolationKind::DuplicateType(sign))
                        .after(Place::Type(first)),
                );
            }
            if !plentiful {
                all.extend(check_range(Place::Spares(index), Quantity::Spares, spares));
            }
        }
    }

    fn check_letters(&self, all: &mut Vec<Violation>) {
        let mut counts = [0u32; 2 * Item::KINDS];
        for item in &self.items {
            counts[item.code()] += 1;
        }
        let declared = self.types.iter().map(|&(sign, _)| sign);
        let known: String = declared.filter(char::is_ascii_alphabetic).collect();
        let known_in_upper_case = known.to_ascii_uppercase();
        let mut undeclared = [false; Item::KINDS];
        for sign in 'A'..='Z' {
            let kind = Item::kind_of(sign);
            let wanted = counts[kind];
            let standing = counts[Item::KINDS + kind];
            if wanted + standing > 0 && !known_in_upper_case.contains(sign) {
                undeclared[kind] = true;
            } else if wanted != standing {
                let kind = ViolationKind::Unbalanced {
                    sign,
                    standing,
                    wanted,
                };
                all.push(Violation::new(Place::AllLetters, kind));
            }
        }
        if !undeclared.contains(&true) {
            return;
        }
        let strays = self
            .items
            .iter()
            .enumerate()
            .filter(|(_, item)| undeclared[item.kind()]);
        for (index, item) in strays.take(MAX_FAULTS + 1) {
            let kind = ViolationKind::UndeclaredType {
                sign: item.sign(),
                known: known.clone(),
            };
            all.push(Violation::new(Place::Letter(index), kind));
        }
    }

    fn find_clashes(&self, all: &mut Vec<Violation>) {
        let most = all.len() + MAX_FAULTS + 1;
        let mut first_in_slot = HashMap::new();
        for (index, item) in self.items.iter().enumerate() {
            // Invalid items have been reported already.
            if item.position() == 0 || item.kind() == 0 {
                continue;
            }
            let earlier = *first_in_slot.entry(item.slot()).or_insert(index as u32) as usize;
            if earlier == index {
                continue;
            }
            let at = item.position();
            let kind = if item.is_standing() {
                ViolationKind::TwoStanding { at }
            } else {
                ViolationKind::TwoWanted { at }
            };
            all.push(Violation::new(Place::Position(index), kind).after(Place::Position(earlier)));
            if all.len() == most {
                return;
            }
        }
    }
}
