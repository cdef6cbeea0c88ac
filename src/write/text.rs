//! The statement's notations: an instance as grader text, and a step as a sentence.

use std::fmt;

use super::line_buffer::{LineBuffer, MAX_LINE};
use crate::problem::{Costs, Instance, Step};

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Costs { operation, metre } = self.costs();
        writeln!(
            f,
            "{operation} {metre} {} {}",
            self.types().len(),
            self.signs()
        )?;
        for (sign, spares) in self.types() {
            writeln!(f, "{sign} {spares}")?;
        }
        // An item takes at most nine bytes.
        let mut lines = [0; 9 * 1024 + MAX_LINE];
        for items in self.items().chunks(1024) {
            let mut length = 0;
            for item in items {
                let mut line =
                    LineBuffer::at_start_of(&mut lines[length..]).expect("there is room");
                line.number(item.position());
                line.text(&[b' ', item.letter() as u8, b'\n']);
                length += line.length;
            }
            f.write_str(simdutf8::basic::from_utf8(&lines[..length]).expect("ASCII"))?;
        }
        Ok(())
    }
}

/// The statement's notation, such as `Desplazarse de 0 a 10900`.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Move { from, to } => write!(f, "Desplazarse de {from} a {to}"),
            Self::Remove { sign, .. } => write!(f, "Remover un cartel {sign}"),
            Self::Install { sign, .. } => write!(f, "Colocar un cartel {sign}"),
        }
    }
}
