//! Faults in JSON.

use super::Excerpt;

messages! {
    #[derive(Clone, Debug, PartialEq, Eq)]
    enum JsonFault {
        /// `parser` is serde_json's own message, which is in English.
        Syntax { parser: String, near: Excerpt, advice: Option<JsonAdvice> } as InvalidJson =>
            "not valid JSON: {parser}, at {near}{advice}",
            "el JSON está mal formado en {near}{advice}";
        EndsEarly { parser: String, advice: Option<JsonAdvice> } as InvalidJson =>
            "not valid JSON: {parser}{advice}",
            "el JSON termina antes de tiempo";
        EncodedTwice as InvalidJson =>
            "the JSON was encoded twice: this is a string that holds the object, \
             so encode it only once",
            "el JSON se codificó dos veces: esto es una cadena que contiene el objeto, \
             así que codificalo una sola vez";
        Form as InvalidJson =>
            "this is a form, with name=value fields; send JSON \
             (in Python's requests, json= in place of data=)",
            "esto es un formulario, con campos nombre=valor; mandá JSON \
             (con requests de Python, json= en lugar de data=)";
        WrongType { expected: Shape, found: Excerpt } as WrongType =>
            "expected {expected}, found {found}",
            "se esperaba {expected}, y se encontró {found}";
        NotWhole(found: Excerpt) as NotWhole =>
            "{found} is not a whole number",
            "{found} no es un número entero";
        DuplicateKey(key: Excerpt) as DuplicateKey =>
            "{key} is given twice",
            "{key} aparece dos veces";
        UnknownKey { key: Excerpt, known: &'static [&'static str] } as UnknownKey =>
            "unknown key {key}: the known keys are {known}",
            "no existe la clave {key}: las claves son {known}";
        RouteInBody as UnknownKey =>
            "unknown key `route`: ask for the route with ?route=true, or --route",
            "no existe la clave `route`: pedí el recorrido con ?route=true, o con --route",
            in Call
            "unknown key `route`: it is not part of an instance",
            "no existe la clave `route`: no es parte de un caso";
        FormatInBody as UnknownKey =>
            "unknown key `format`: ask for a format with ?format=, or --format",
            "no existe la clave `format`: pedí un formato con ?format=, o con --format",
            in Call
            "unknown key `format`: it is not part of an instance",
            "no existe la clave `format`: no es parte de un caso";
        MissingKey(key: &'static str) as MissingKey =>
            "the key {key} is missing",
            "falta la clave {key}";
        TooManyElements { signs: usize } as OutOfRange =>
            "too many elements: N is at most {signs}, with two items a sign",
            "hay demasiados elementos: N es a lo sumo {signs}, con dos ítems por cartel";
        SizeDisagrees { key: &'static str, actual: i64 } as LengthMismatch =>
            "{key} must agree with the data, which has {key} = {actual}",
            "{key} tiene que coincidir con los datos, que dan {key} = {actual}";
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum JsonAdvice {
        TrailingComma => "; remove the comma before it", "; sacá la coma que está antes";
        UnquotedKey =>
            "; keys need double quotes, so if a shell removed them, send a file",
            "; las claves van entre comillas dobles, y si la terminal las sacó, mandá un archivo";
    }

    enum JsonCause {
        ShellQuotes =>
            "this JSON starts with a single quote, so a shell such as cmd.exe changed its quotes; \
             save it in a file, and send that",
            "este JSON empieza con una comilla simple, así que una terminal como cmd.exe le cambió \
             las comillas; guardalo en un archivo, y mandá ese archivo";
    }

    /// What a JSON value should have been.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum Shape {
        Object => "an object", "un objeto";
        SmallObject { keys: usize } =>
            "an object with at most {keys} keys",
            "un objeto de a lo sumo {keys} claves";
        Array => "an array", "un arreglo";
        Number => "a number", "un número";
        Letter => "one letter", "una sola letra";
        Letters { most: usize } =>
            "a string or an array of at most {most} letters",
            "una cadena o un arreglo de a lo sumo {most} letras";
    }
}
