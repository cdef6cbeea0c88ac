//! The reasons for a verdict. Contestants see these, so none may give the answer away.

use super::{Fault, Language, Medium, Message};
use crate::problem::replay::{Failure, Illegal, Sign, Undone};

messages! {
    #[derive(Debug)]
    enum Finding {
        CostRight => "The cost is right.", "El costo es correcto.";
        CostWrong => "That is not the least cost.", "Ese no es el costo mínimo.";
        Output(fault: OutputFault) => "{fault}", "{fault}";
        RouteRight =>
            "The route is legal and none is cheaper.",
            "El recorrido es válido y no hay ninguno más barato.";
        RouteUnreadable(fault: Fault) =>
            "The route is unreadable: {fault}.",
            "No se puede leer el recorrido: {fault}.";
        RouteFails(failure: Failure) => "{failure}", "{failure}";
        RouteTooLong =>
            "The route is legal but too long: a cheaper one exists.",
            "El recorrido es válido, pero hay otro más barato.";
        RouteCostMisstated =>
            "The cost written with the route is not what its steps add up to.",
            "El costo escrito con el recorrido no es lo que suman sus pasos.";
    }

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

    /// These never quote the route, for the same reason.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum RouteFault {
        Empty as UnexpectedToken => "it is empty", "está vacío";
        Line as UnexpectedToken =>
            "expected `Desplazarse de X a Y`, `Remover un cartel A` or `Colocar un cartel A`",
            "se esperaba `Desplazarse de X a Y`, `Remover un cartel A` o `Colocar un cartel A`";
        Syntax as UnexpectedToken => "not valid JSON", "el JSON está mal formado";
        Shape as UnexpectedToken =>
            "expected an array of steps, or a solution with one under `route`",
            "se esperaba un arreglo de pasos, o una solución que tenga uno en `route`";
        Cost as UnexpectedToken => "expected a whole number", "se esperaba un número entero";
        Step as UnexpectedToken =>
            "expected a move with `from` and `to`, \
             or a remove or install with `sign` (A to Z) and `at`",
            "se esperaba un move con `from` y `to`, \
             o un remove o install con `sign` (de la A a la Z) y `at`";
    }
}

impl Message for Failure {
    fn render(&self, language: Language, _: Medium) -> String {
        match self {
            Self::Illegal { step, reason } => {
                let reason = illegal(reason, language);
                translate!(
                    language,
                    "Step {step} of the route is illegal: {reason}.",
                    "El paso {step} del recorrido no es válido: {reason}.",
                )
            }
            Self::Unfinished(all) => {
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
