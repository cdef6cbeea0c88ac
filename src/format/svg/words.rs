//! The diagram's sentences, in both languages.

use clap::ValueEnum;
use serde::Deserialize;
use utoipa::ToSchema;

use crate::problem::{Detour, Instance, Solution};

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize, ToSchema, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Language {
    #[default]
    En,
    Es,
}

impl Language {
    pub(super) fn pick<T>(self, english: T, spanish: T) -> T {
        if self == Self::En { english } else { spanish }
    }

    pub(super) fn title(self, instance: &Instance, solution: &Solution) -> String {
        let (cost, operations) = self.pick(
            ("Least cost", "operations"),
            ("Costo mínimo", "operaciones"),
        );
        let (k, c) = (instance.operation_cost(), instance.metre_cost());
        format!(
            "{cost} {} = {k} × {} {operations} + {c} × {} m",
            solution.cost(),
            solution.operations(),
            solution.distance()
        )
    }

    pub(super) fn reason(self, detours: &[Detour]) -> String {
        let metres: u32 = detours.iter().map(|detour| detour.to - detour.from).sum();
        match detours.len() {
            0 => self.pick(
                "The truck never lacks a sign, so it never turns back.".into(),
                "Al camión nunca le falta un cartel, así que nunca retrocede.".into(),
            ),
            count => self.pick(
                format!("Where the truck lacks a sign, it drives on to fetch one and turns back. Detours: {count}, over {metres} m."),
                format!("Donde le falta un cartel, el camión sigue hasta conseguirlo y retrocede. Desvíos: {count}, sobre {metres} m."),
            ),
        }
    }

    pub(super) fn spares(self, types: &[(char, u32)]) -> String {
        let carried = types.iter().filter(|&&(_, count)| count > 0);
        let names: Vec<_> = carried
            .map(|(sign, count)| format!("{count} {sign}"))
            .collect();
        let (total, kinds) = (
            types.iter().map(|&(_, count)| count).sum::<u32>(),
            names.len(),
        );
        let list = match names.join(", ") {
            list if list.is_empty() => self.pick("none", "ninguno").to_owned(),
            list if list.len() <= 110 => list,
            _ => self.pick(
                format!("{total}, of {kinds} types"),
                format!("{total}, de {kinds} tipos"),
            ),
        };
        format!(
            "{}: {list}.",
            self.pick("Spares at the start", "Repuestos al salir")
        )
    }

    /// `summary` has N and the number of detours drawn.
    pub(super) fn scale(self, summary: Option<(usize, usize)>) -> String {
        match summary {
            None => self.pick(
                "Not to scale: the positions are evenly spaced.".into(),
                "No está a escala: las posiciones aparecen a intervalos iguales.".into(),
            ),
            Some((signs, drawn)) => self.pick(
                format!("Summary of {signs} signs. Detours drawn: {drawn}, the busiest. Not to scale: equal widths hold equally many positions."),
                format!("Resumen de {signs} carteles. Desvíos dibujados: {drawn}, los de más trabajo. No está a escala: a igual ancho, igual cantidad de posiciones."),
            ),
        }
    }

    pub(super) fn detour(self, short: &[char], metres: u32) -> String {
        let names: Vec<_> = short.iter().map(char::to_string).collect();
        let names = if short.len() == 26 {
            "A–Z".to_owned()
        } else {
            names.join(" ")
        };
        format!("{} {names}: {metres} m × 3", self.pick("short of", "falta"))
    }

    pub(super) fn work_caption(self) -> String {
        self.pick(
            "Signs in each part of the road:",
            "Carteles en cada tramo de la ruta:",
        )
        .into()
    }

    pub(super) fn shortage_caption(self, is_summary: bool) -> String {
        let partly = self.pick(
            " (a lower bar is part of the way)",
            " (una barra más baja es parte del tramo)",
        );
        let caption = self.pick(
            "Where each type is short, because its spares and the signs passed so far are too few",
            "Dónde falta cada tipo, porque no alcanzan los repuestos y los carteles ya pasados",
        );
        format!("{caption}{}:", if is_summary { partly } else { "" })
    }
}
