//! The diagram's sentences, in both languages.

use crate::message::Language;
use crate::problem::{Detour, Instance, Solution};

pub(super) fn title(language: Language, instance: &Instance, solution: &Solution) -> String {
    format!(
        "{} {} = {} × {} {} + {} × {} m",
        language.pick("Least cost", "Costo mínimo"),
        solution.cost(),
        instance.operation_cost(),
        solution.operations(),
        language.pick("operations", "operaciones"),
        instance.metre_cost(),
        solution.distance()
    )
}

pub(super) fn reason(language: Language, detours: &[Detour]) -> String {
    if detours.is_empty() {
        return language.pick(
            "The truck never lacks a sign, so it never turns back.".into(),
            "Al camión nunca le falta un cartel, así que nunca retrocede.".into(),
        );
    }
    let count = detours.len();
    let metres: u32 = detours.iter().map(|detour| detour.to - detour.from).sum();
    language.pick(
        format!("Where the truck lacks a sign, it drives on to fetch one and turns back. Detours: {count}, over {metres} m."),
        format!("Donde le falta un cartel, el camión sigue hasta conseguirlo y retrocede. Desvíos: {count}, sobre {metres} m."),
    )
}

pub(super) fn spares(language: Language, types: &[(char, u32)]) -> String {
    let carried = types.iter().filter(|&&(_, count)| count > 0);
    let names: Vec<_> = carried
        .map(|(sign, count)| format!("{count} {sign}"))
        .collect();
    let mut list = names.join(", ");
    if list.is_empty() {
        list = language.pick("none", "ninguno").into();
    } else if list.len() > 110 {
        let total: u32 = types.iter().map(|&(_, count)| count).sum();
        let kinds = names.len();
        list = language.pick(
            format!("{total}, of {kinds} types"),
            format!("{total}, de {kinds} tipos"),
        );
    }
    let label = language.pick("Spares at the start", "Repuestos al salir");
    format!("{label}: {list}.")
}

pub(super) fn scale(language: Language) -> String {
    language.pick(
        "Not to scale: the positions are evenly spaced.".into(),
        "No está a escala: las posiciones aparecen a intervalos iguales.".into(),
    )
}

pub(super) fn scale_of_summary(language: Language, signs: usize, drawn: usize) -> String {
    language.pick(
        format!("Summary of {signs} signs. Detours drawn: {drawn}, the busiest. Not to scale: equal widths hold equally many positions."),
        format!("Resumen de {signs} carteles. Desvíos dibujados: {drawn}, los de más trabajo. No está a escala: a igual ancho, igual cantidad de posiciones."),
    )
}

pub(super) fn detour(language: Language, detour: &Detour) -> String {
    let names: Vec<_> = super::signs(detour.short)
        .iter()
        .map(char::to_string)
        .collect();
    let names = if names.len() == 26 {
        "A–Z".to_owned()
    } else {
        names.join(" ")
    };
    let metres = detour.to - detour.from;
    format!(
        "{} {names}: {metres} m × 3",
        language.pick("short of", "falta")
    )
}

pub(super) fn work_caption(language: Language) -> &'static str {
    language.pick(
        "Signs in each part of the road",
        "Carteles en cada tramo de la ruta",
    )
}

pub(super) fn shortage_caption(language: Language) -> &'static str {
    language.pick(
        "Where each type is short, because its spares and the signs passed so far are too few",
        "Dónde falta cada tipo, porque no alcanzan los repuestos y los carteles ya pasados",
    )
}

pub(super) fn partial_bars(language: Language) -> &'static str {
    language.pick(
        " (a lower bar is part of the way)",
        " (una barra más baja es parte del tramo)",
    )
}
