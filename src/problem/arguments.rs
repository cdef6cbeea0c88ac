//! Makes a [`Draft`] from the arguments of the statement's function.

use std::ops::BitAnd;

use super::{Draft, Header, Item, Place, Quantity, Violation, ViolationKind};

/// `P` is the type of a position: `u32` where possible, to keep a long list small.
pub(crate) struct Arguments<'a, P> {
    pub operation_cost: i64,
    pub metre_cost: i64,
    pub types: &'a str,
    pub spares: &'a [i64],
    pub positions: &'a [P],
    pub letters: &'a str,
}

impl<P: Copy + Into<i64>> Arguments<'_, P> {
    /// Fails if the lists differ in length, or are too long or too short.
    pub fn draft(&self) -> Result<Draft, Vec<Violation>> {
        let types = self.types.chars().count();
        let items = self.letters.chars().count();
        let mut violations = Vec::new();
        if self.spares.len() != types {
            violations.extend(first_non_letter(self.types, Place::Type));
            let kind = ViolationKind::CountsDiffer {
                counts: self.spares.len(),
                letters: types,
            };
            violations.push(Violation::new(Place::AllSpares, kind));
        }
        if self.positions.len() != items {
            violations.extend(first_non_letter(self.letters, Place::Letter));
            let kind = ViolationKind::PositionsDiffer {
                positions: self.positions.len(),
                letters: items,
            };
            violations.push(Violation::new(Place::AllPositions, kind));
        }
        let header = Header {
            operation_cost: self.operation_cost,
            metre_cost: self.metre_cost,
            types: types as i64,
            signs: items.div_ceil(2) as i64,
        };
        violations.extend(header.check_sizes());
        if !violations.is_empty() {
            return Err(violations);
        }

        let mut draft = Draft::new(header);
        draft
            .types
            .extend(self.types.chars().zip(self.spares.iter().copied()));
        if self.are_all_items_valid() {
            let pairs = self.positions.iter().zip(self.letters.as_bytes());
            draft
                .items
                .extend(pairs.map(|(&at, &letter)| Item::new(at.into() as u32, letter)));
        } else {
            for (&position, letter) in self.positions.iter().zip(self.letters.chars()) {
                draft.push(position.into(), letter);
            }
        }
        Ok(draft)
    }

    /// Whether every letter and position is valid. It has no early exit, so that it is vectorised.
    fn are_all_items_valid(&self) -> bool {
        let on_road = Quantity::Position.range();
        let letters = self
            .letters
            .bytes()
            .map(|letter| letter.is_ascii_alphabetic());
        let positions = self
            .positions
            .iter()
            .map(|&at| on_road.contains(&at.into()));
        letters.fold(true, BitAnd::bitand) && positions.fold(true, BitAnd::bitand)
    }
}

/// When two lengths differ, a space or a comma among the letters is the likelier cause.
fn first_non_letter(letters: &str, place: fn(usize) -> Place) -> Option<Violation> {
    let (index, stray) = letters
        .chars()
        .enumerate()
        .find(|(_, c)| !c.is_ascii_alphabetic())?;
    Some(Violation::new(
        place(index),
        ViolationKind::NotALetter(stray),
    ))
}
