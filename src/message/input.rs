//! Faults in a file's encoding, and in grader text.

use super::{Byte, Excerpt};

messages! {
    #[derive(Clone, Debug, PartialEq, Eq)]
    enum EncodingFault {
        NotUtf8(found: FoundEncoding) as InvalidEncoding =>
            "{found}; expected plain text, saved as UTF-8",
            "{found}; guardalo como texto plano, en UTF-8";
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum FoundEncoding {
        Utf32 => "the text is UTF-32", "el texto está en UTF-32";
        Utf16WithoutMark =>
            "the text looks like UTF-16 with no byte-order mark",
            "el texto parece estar en UTF-16 sin BOM";
        Utf16TooLong { mebibytes: usize } =>
            "the UTF-16 text is over {mebibytes} MiB once decoded",
            "el texto en UTF-16 ocupa más de {mebibytes} MiB al decodificarlo";
        Utf16Damaged => "the UTF-16 text is damaged", "el texto en UTF-16 está dañado";
        Gzip =>
            "this is a gzip file, not text: decompress it",
            "esto es un archivo gzip, no texto: descomprimilo";
        Zip =>
            "this is a zip file or a spreadsheet, not text",
            "esto es un archivo zip o una planilla, no texto";
        Byte(byte: Byte) => "byte {byte} is not UTF-8", "el byte {byte} no es UTF-8";
    }

    #[derive(Clone, Debug, PartialEq, Eq)]
    enum TextFault {
        Empty as EmptyInput =>
            "the input is empty; expected grader text (K C T N ...) or a JSON object",
            "la entrada está vacía; se esperaba el texto del evaluador (K C T N ...) \
             o un objeto JSON",
            in Request
            "the body is empty; expected grader text (K C T N ...) or a JSON object",
            "la entrada está vacía; se esperaba el texto del evaluador (K C T N ...) \
             o un objeto JSON";
        Token { expected: Expected, found: Found } as UnexpectedToken =>
            "expected {expected}, found {found}",
            "se esperaba {expected}, y se encontró {found}";
        TokenWithAdvice { expected: Expected, found: Found, advice: Advice } as UnexpectedToken =>
            "expected {expected}, found {found}: {advice}",
            "se esperaba {expected}, y se encontró {found}: {advice}";
        NoHeader as UnexpectedToken =>
            "the line with K C T N is missing: the input starts with those four numbers",
            "falta la línea con K C T N: la entrada empieza con esos cuatro números";
        EndsEarly(expected: Expected) as UnexpectedEnd =>
            "the input ends early: expected {expected}",
            "la entrada termina antes de tiempo: se esperaba {expected}";
        TooFewItems { signs: usize, items: usize, found: usize } as UnexpectedEnd =>
            "the input ends early: N = {signs} promises {items} items and there are {found}",
            "la entrada termina antes de tiempo: con N = {signs} van {items} ítems, y hay {found}";
        HalfTheItems { signs: usize, items: usize } as UnexpectedEnd =>
            "the input ends early: N = {signs} promises {items} items and there are {signs} \
             (each sign is two items, standing and wanted)",
            "la entrada termina antes de tiempo: con N = {signs} van {items} ítems, y hay {signs} \
             (cada cartel son dos ítems: dónde está y dónde se pide)";
        TooManyItems { signs: usize, items: usize } as TrailingText =>
            "more than the {items} items that N = {signs} promises",
            "sobran ítems: con N = {signs} van {items}";
        Trailing(found: Excerpt) as TrailingText =>
            "text after the last item: {found}",
            "sobra texto después del último ítem: {found}";
    }

    /// The token that should come next.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum Expected {
        /// K, C, T or N.
        Header(name: char) => "{name}", "{name}";
        Type => "the letter of a type", "la letra de un tipo";
        Spares => "a count of spares", "una cantidad de repuestos";
        Position => "a position", "una posición";
        Letter => "the letter of an item", "la letra de un ítem";
    }

    #[derive(Clone, Debug, PartialEq, Eq)]
    enum Found {
        Word(word: Excerpt) => "the word {word}", "la palabra {word}";
        Other(token: Excerpt) => "{token}", "{token}";
    }

    /// How to fix a common fault.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum Advice {
        OpenFence =>
            "a Markdown fence must open and close around the whole input",
            "un bloque de Markdown tiene que abrirse y cerrarse alrededor de toda la entrada";
        Comment => "remove the comment", "sacá el comentario";
        EscapedLineEnds =>
            "write real line ends, or spaces, not \\n",
            "usá saltos de línea de verdad, o espacios, en lugar de \\n";
        UrlEncoded =>
            "the text is URL-encoded",
            "el texto está codificado como una URL",
            in Request
            "the text is URL-encoded; with curl, use --data-binary",
            "el texto está codificado como una URL; con curl, usá --data-binary";
        Quotes => "remove the quotes", "sacá las comillas";
        AtAndFileName =>
            "this looks like a file's name, and not its contents",
            "parece el nombre de un archivo, y no su contenido",
            in Request
            "with curl, use --data-binary @FILE",
            "con curl, usá --data-binary @ARCHIVO";
        FileName =>
            "this looks like a file's name, and not its contents",
            "parece el nombre de un archivo, y no su contenido",
            in Request
            "this looks like a file name; with curl, put @ before it, as in --data-binary @FILE",
            "parece el nombre de un archivo; con curl, ponele @ adelante, \
             como en --data-binary @ARCHIVO";
        LostLineEnds =>
            "the line ends were lost",
            "se perdieron los saltos de línea",
            in Request
            "the line ends were lost; with curl, use --data-binary, not -d",
            "se perdieron los saltos de línea; con curl, usá --data-binary en lugar de -d";
        MissingSpace =>
            "put a space between a number and a letter",
            "dejá un espacio entre el número y la letra";
        Cells =>
            "with commas or semicolons, the first row has four values and every other row two, \
             all separated alike",
            "con comas o puntos y comas, la primera fila lleva cuatro valores y las demás dos, \
             todos con el mismo separador";
        NumberForType =>
            "a type's letter comes first, and T counts the types",
            "primero va la letra del tipo, y T es la cantidad de tipos";
        NumberForLetter =>
            "an item is a position, written without separators, and then a letter",
            "un ítem es una posición, escrita sin separadores, y después una letra";
        LetterForPosition =>
            "the position comes first in an item, and T counts the types before the items",
            "en un ítem primero va la posición, y antes de los ítems van T tipos";
        GroupedPosition =>
            "a position is a whole number, written without separators",
            "una posición es un número entero, escrito sin separadores";
        GroupedNumber =>
            "write a whole number, without separators",
            "escribí un número entero, sin separadores";
        Header =>
            "the input starts with the four numbers K C T N",
            "la entrada empieza con los cuatro números K C T N";
    }
}

impl TextFault {
    pub fn too_few_items(signs: usize, found: usize) -> Self {
        let items = 2 * signs;
        if found == signs {
            return Self::HalfTheItems { signs, items };
        }
        Self::TooFewItems {
            signs,
            items,
            found,
        }
    }
}
