//! A code as HTTP has it.

use crate::message::code::TABLE;
use crate::message::{Code, Language};

impl Code {
    pub fn status(self) -> u16 {
        TABLE[self as usize].2
    }

    /// The title of a problem document.
    pub fn title(self, language: Language) -> &'static str {
        match self.status() {
            401 => language.pick("Unauthorized", "No autorizado"),
            404 => language.pick("Not Found", "No encontrado"),
            405 => language.pick("Method Not Allowed", "Método no permitido"),
            408 => language.pick("Request Timeout", "El pedido tardó demasiado"),
            409 => language.pick("Conflict", "Conflicto"),
            412 => language.pick("Precondition Failed", "No se cumple la condición"),
            413 => language.pick("Payload Too Large", "Contenido demasiado grande"),
            415 => language.pick("Unsupported Media Type", "Codificación no admitida"),
            422 => language.pick("Unprocessable Entity", "Contenido inválido"),
            500 => language.pick("Internal Server Error", "Error interno del servidor"),
            503 => language.pick("Service Unavailable", "Servicio no disponible"),
            _ => language.pick("Bad Request", "Pedido incorrecto"),
        }
    }

    /// Each status with its codes, as Markdown, for the OpenAPI document and the manual.
    pub fn by_status() -> Vec<(u16, String)> {
        let row = |group: &[(Self, &str, u16)]| {
            let names = Vec::from_iter(group.iter().map(|(_, name, _)| format!("`{name}`")));
            (group[0].0.status(), names.join(", "))
        };
        let groups = TABLE.chunk_by(|a, b| a.0.status() == b.0.status());
        groups.map(row).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_exactly_these_codes() {
        let rows = include_str!("../../../docs/api.md").lines();
        let listed: Vec<(u16, String)> = rows
            .filter_map(|row| {
                let cells: Vec<&str> = row.split('|').map(str::trim).collect();
                Some((cells.get(1)?.parse().ok()?, cells[3].to_owned()))
            })
            .collect();
        assert_eq!(listed, Code::by_status());
    }
}
