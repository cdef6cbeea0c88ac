//! A broken constraint of the statement.

use std::error::Error;
use std::fmt;

use super::{Code, Language, Medium, Message};
use crate::problem::{Place, Quantity, Violation, ViolationKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ConstraintFault {
    pub kind: ViolationKind,
    /// The place of the earlier value that this one clashes with.
    pub earlier: Option<Earlier>,
    /// The letter at fault in a JSON string, which a pointer cannot reach.
    pub in_string: Option<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Earlier {
    Line(usize),
    Argument(Place),
}

impl ConstraintFault {
    pub(super) fn code(&self) -> Code {
        code(&self.kind)
    }
}

impl Message for ConstraintFault {
    fn render(&self, language: Language, _: Medium) -> String {
        let kind = self.kind.text(language);
        let text = match self.earlier {
            Some(Earlier::Line(line)) => {
                translate!(language, "line {line} {kind}", "la línea {line} {kind}")
            }
            Some(Earlier::Argument(place)) => format!("{place} {kind}"),
            None => kind,
        };
        match self.in_string {
            Some(place) => translate!(language, "{text}, at {place}", "{text}, en {place}"),
            None => text,
        }
    }
}

fn code(kind: &ViolationKind) -> Code {
    use ViolationKind::*;
    match kind {
        OutOfRange { .. } => Code::OutOfRange,
        NotALetter(_) => Code::NotALetter,
        InvalidType(_) => Code::InvalidType,
        DuplicateType(_) => Code::DuplicateType,
        TwoStanding { .. } | TwoWanted { .. } => Code::DuplicatePosition,
        UndeclaredType { .. } => Code::UndeclaredType,
        Unbalanced { .. } => Code::Unbalanced,
        CountsDiffer { .. } | PositionsDiffer { .. } => Code::LengthMismatch,
    }
}

impl Message for ViolationKind {
    fn render(&self, language: Language, _: Medium) -> String {
        match self {
            Self::OutOfRange { quantity, found } => out_of_range(*quantity, *found, language),
            Self::NotALetter(found) => translate!(
                language,
                "expected a letter of the English alphabet, found {found:?}",
                "se esperaba una letra del alfabeto inglés, y se encontró {found:?}",
            ),
            Self::InvalidType(found) => translate!(
                language,
                "types are declared in upper case, A to Z, found {found:?}",
                "los tipos se declaran en mayúscula, de la A a la Z, y se encontró {found:?}",
            ),
            Self::DuplicateType(sign) => translate!(
                language,
                "already declares type {sign}",
                "ya declara el tipo {sign}",
            ),
            Self::TwoStanding { at } => translate!(
                language,
                "already has a sign standing at {at}",
                "ya dice que hay un cartel en {at}",
            ),
            Self::TwoWanted { at } => translate!(
                language,
                "already has a sign wanted at {at}",
                "ya pide un cartel en {at}",
            ),
            Self::UndeclaredType { sign, known } => translate!(
                language,
                "{sign} is not among the types ({known})",
                "{sign} no está entre los tipos ({known})",
            ),
            Self::Unbalanced {
                sign,
                standing,
                wanted,
            } => translate!(
                language,
                "type {sign} has {standing} standing and {wanted} wanted, \
                 and the two must be equal",
                "del tipo {sign} tiene que haber tantos carteles como se piden \
                 (hay: {standing}; se piden: {wanted})",
            ),
            Self::CountsDiffer { counts, letters } => translate!(
                language,
                "{counts} counts for {letters} letters in tipo",
                "cuantos tiene largo {counts} y tipo tiene largo {letters}",
            ),
            Self::PositionsDiffer { positions, letters } => translate!(
                language,
                "{positions} positions for {letters} letters in queHay",
                "pos tiene largo {positions} y queHay tiene largo {letters}",
            ),
        }
    }
}

fn out_of_range(quantity: Quantity, found: i64, language: Language) -> String {
    let name = match quantity {
        Quantity::K => "K",
        Quantity::C => "C",
        Quantity::T => "T",
        Quantity::N => "N",
        Quantity::Position => language.pick("a position", "una posición"),
        Quantity::Spares => language.pick(
            "a count of spares, unless every count equals N,",
            "una cantidad de repuestos, salvo que todas sean N,",
        ),
    };
    let found = match found {
        i64::MAX => language.pick("a number too large to hold", "un número enorme"),
        i64::MIN => language.pick(
            "a negative number too large to hold",
            "un número negativo enorme",
        ),
        number => &number.to_string(),
    };
    let (least, most) = quantity.range().into_inner();
    translate!(
        language,
        "out of range: {name} is {least} to {most}, found {found}",
        "fuera de rango: {name} va de {least} a {most}, y se encontró {found}",
    )
}

impl Violation {
    /// A stable name for the constraint, such as `out_of_range`.
    pub fn code(&self) -> &'static str {
        code(&self.kind).name()
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = ConstraintFault {
            kind: self.kind.clone(),
            earlier: self.earlier.map(Earlier::Argument),
            in_string: None,
        };
        write!(f, "{}: {}", self.place, fault.text(Language::English))
    }
}

impl Error for Violation {}
