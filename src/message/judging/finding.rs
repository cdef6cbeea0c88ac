//! What `/v1/check` finds. Contestants see these, so none may give the answer away.

use crate::message::{Fault, OutputFault};
use crate::problem::RouteError;

messages! {
    #[derive(Debug)]
    enum Finding {
        CostRight => "The cost is right.", "El costo es correcto.";
        CostWrong => "That is not the least cost.", "Ese no es el costo mínimo.";
        Output(fault: OutputFault) => "{fault}", "{fault}";
        OutputUnreadable(fault: Fault) =>
            "The output is unreadable: {fault}.",
            "No se puede leer la salida: {fault}.";
        RouteRight =>
            "The route is legal and none is cheaper.",
            "El recorrido es válido y no hay ninguno más barato.";
        RouteUnreadable(fault: Fault) =>
            "The route is unreadable: {fault}.",
            "No se puede leer el recorrido: {fault}.";
        RouteFails(error: RouteError) => "{error}", "{error}";
        RouteTooLong =>
            "The route is legal but too long: a cheaper one exists.",
            "El recorrido es válido, pero hay otro más barato.";
        RouteCostMisstated =>
            "The cost written with the route is not what its steps add up to.",
            "El costo escrito con el recorrido no es lo que suman sus pasos.";
    }

    /// These never quote the route, as it may hold the answer.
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
