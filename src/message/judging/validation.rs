//! Why a file that can be read is not fit to be a test.

use crate::message::{Byte, Excerpt, Language, Medium, Message};

messages! {
    #[derive(Clone, Debug, PartialEq, Eq)]
    enum ValidationFault {
        ByteOrderMark as NotAscii =>
            "a byte-order mark: a test file is plain ASCII",
            "hay un BOM: un caso de prueba es ASCII puro";
        Byte(byte: Byte) as NotAscii =>
            "byte {byte} is not printable ASCII",
            "el byte {byte} no es ASCII imprimible";
        CarriageReturn as LineEnding =>
            "a carriage return: lines end with LF alone",
            "hay un retorno de carro: las líneas terminan solo con LF";
        CarriageReturnInField as LineEnding =>
            "a carriage return: lines end with LF alone; the client may have added it to this \
             text field, so upload a file instead",
            "hay un retorno de carro: las líneas terminan solo con LF; puede que el cliente lo \
             haya agregado a este campo de texto, así que subí un archivo";
        BlankLine as BlankLine => "a blank line", "hay una línea en blanco";
        Spacing as Spacing =>
            "values are separated by one space, with none before or after them",
            "los valores se separan con un solo espacio, sin espacios antes ni después";
        NoFinalNewline as FinalNewline =>
            "the last line must end with LF",
            "la última línea tiene que terminar con LF";
        Header(found: Excerpt) as LineShape =>
            "expected a line with the four numbers K C T N, found {found}",
            "se esperaba una línea con los cuatro números K C T N, y se encontró {found}";
        /// A first line that is long enough to be several lines joined.
        LongHeader(found: Excerpt) as LineShape =>
            "expected a line with the four numbers K C T N, found {found}",
            "se esperaba una línea con los cuatro números K C T N, y se encontró {found}",
            in Request
            "expected a line with the four numbers K C T N, found {found}; \
             if curl sent this, use --data-binary, as -d drops the line ends",
            "se esperaba una línea con los cuatro números K C T N, y se encontró {found}; \
             si lo mandaste con curl, usá --data-binary, porque -d borra los saltos de línea";
        Row(found: Excerpt) as LineShape =>
            "expected a line with two values, found {found}",
            "se esperaba una línea con dos valores, y se encontró {found}";
        NotCanonical(found: Excerpt) as NotCanonical =>
            "{found} has a needless sign or leading zero",
            "a {found} le sobra el signo o un cero a la izquierda";
        NotInSubtask { id: u8, condition: Condition } as NotInSubtask =>
            "not in subtask {id} ({condition})",
            "no es de la subtarea {id} ({condition})";
    }
}

/// The condition of the subtask with this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Condition(pub u8);

impl Message for Condition {
    fn render(&self, language: Language, _: Medium) -> String {
        let text = match self.0 {
            1 => language.pick("N spares of every type", "N repuestos de cada tipo"),
            2 => language.pick("the only type is A", "el único tipo es A"),
            3 => language.pick("N is at most 1000", "N es a lo sumo 1000"),
            4 => language.pick("positions never decrease", "posiciones en orden"),
            _ => language.pick("no further condition", "sin más restricciones"),
        };
        text.into()
    }
}
