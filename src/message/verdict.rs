//! The reasons for a verdict. Contestants see these, so none may give the answer away.

use std::error::Error;
use std::fmt;

use super::{Language, Medium, Message};
use crate::problem::replay::{Illegal, RouteError, RouteFailure, Sign, Undone};

messages! {
    /// These never quote the output, as it may hold the answer.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum OutputFault {
        NotText => "The output is not text in UTF-8.", "La salida no es texto en UTF-8.";
        Empty => "The output is empty.", "La salida está vacía.";
        SeveralWords =>
            "The output must be one integer and nothing else.",
            "La salida tiene que ser un entero y nada más.";
        NotAnInteger =>
            "The output must be one integer in plain digits, \
             with no plus sign, leading zero, point or other character.",
            "La salida tiene que ser un entero escrito solo con dígitos, \
             sin signo más, ceros a la izquierda, puntos ni otros caracteres.";
    }
}

impl fmt::Display for RouteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Language::English))
    }
}

impl Error for RouteError {}

impl Message for RouteError {
    fn render(&self, language: Language, _: Medium) -> String {
        match &self.0 {
            RouteFailure::Illegal { step, reason } => {
                let reason = illegal(reason, language);
                translate!(
                    language,
                    "Step {step} of the route is illegal: {reason}.",
                    "El paso {step} del recorrido no es válido: {reason}.",
                )
            }
            RouteFailure::Unfinished(all) => {
                let all: Vec<String> = all.iter().map(|work| undone(work, language)).collect();
                let all = all.join("; ");
                translate!(
                    language,
                    "The route leaves work undone: {all}.",
                    "El recorrido deja trabajo sin hacer: {all}.",
                )
            }
        }
    }
}

fn illegal(reason: &Illegal, language: Language) -> String {
    match reason {
        Illegal::StartsOffRoad => translate!(
            language,
            "its position is off the road",
            "su posición está fuera de la ruta",
        ),
        Illegal::DrivesOffRoad => {
            translate!(language, "it drives off the road", "se sale de la ruta")
        }
        Illegal::Elsewhere { truck, step } => translate!(
            language,
            "the truck is at {truck}, not at {step}",
            "el camión está en {truck}, no en {step}",
        ),
        Illegal::NotASign(found) => translate!(
            language,
            "a sign is a letter from A to Z, found {found:?}",
            "un cartel es una letra de la A a la Z, y se encontró {found:?}",
        ),
        Illegal::TooCostly => translate!(
            language,
            "the cost so far is too large to hold",
            "el costo hasta ahí es demasiado grande",
        ),
        Illegal::NotStanding(Sign { at, letter }) => translate!(
            language,
            "no sign {letter} stands at {at}",
            "no hay un cartel {letter} en {at}",
        ),
        Illegal::NotCarried(letter) => translate!(
            language,
            "the truck carries no sign {letter}",
            "el camión no lleva ningún cartel {letter}",
        ),
        Illegal::AlreadyStanding(Sign { at, letter }) => translate!(
            language,
            "a sign {letter} already stands at {at}",
            "ya hay un cartel {letter} en {at}",
        ),
    }
}

fn undone(work: &Undone, language: Language) -> String {
    let (Sign { at, letter }, more, verb) = match work {
        Undone::NotInstalled { first, more } => {
            (first, more, language.pick("installed", "colocar"))
        }
        Undone::NotRemoved { first, more } => (first, more, language.pick("removed", "remover")),
        Undone::StopsShort { at } => {
            return translate!(
                language,
                "the truck stops at {at}, short of the end of the road",
                "el camión se queda en {at}, antes del final de la ruta",
            );
        }
    };
    let first = translate!(
        language,
        "sign {letter} at {at} is not {verb}",
        "falta {verb} el cartel {letter} en {at}",
    );
    match more {
        0 => first,
        _ => translate!(
            language,
            "{first} (and {more} more)",
            "{first} (y {more} más)"
        ),
    }
}
