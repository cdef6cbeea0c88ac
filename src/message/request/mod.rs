//! Faults in an HTTP request, and in the body that wraps an input.

mod status;

use std::time::Duration;

use crate::message::{Excerpt, Language, Medium, Message};

messages! {
    #[derive(Clone, Debug, PartialEq, Eq)]
    enum RequestFault {
        UnknownParameter { name: Excerpt, known: &'static [&'static str] } as InvalidQuery =>
            "in the query, unknown parameter {name}: this path takes {known}",
            "en la URL, no existe el parámetro {name}: acá se aceptan {known}";
        RepeatedParameter(name: &'static str) as InvalidQuery =>
            "in the query, {name} is given twice",
            "en la URL, {name} aparece dos veces";
        BadParameter { name: &'static str, found: Excerpt, values: &'static str } as InvalidQuery =>
            "in the query, {name} is one of {values}, found {found}",
            "en la URL, los valores de {name} son {values}, y se encontró {found}";
        UnknownEdition { latest: u8, found: Excerpt } as InvalidQuery =>
            "in the query, edition is from 1 to {latest}, found {found}",
            "en la URL, edition va de 1 a {latest}, y se encontró {found}";
        UploadBroken as UploadBroken =>
            "the body was cut short or badly framed",
            "el cuerpo del pedido llegó cortado o mal armado";
        Unauthorized as Unauthorized =>
            "send the token as `Authorization: Bearer TOKEN`",
            "mandá el token como `Authorization: Bearer TOKEN`";
        WrongToken as Unauthorized =>
            "the token does not match the service's",
            "el token no coincide con el del servicio";
        NotFound as NotFound =>
            "no such path; /docs lists them",
            "esa dirección no existe; la lista está en /docs";
        UnknownTest as UnknownTestInPath =>
            "no such test; /v1/tests lists them",
            "ese caso no existe; la lista está en /v1/tests";
        LaterTest(test: LaterTest) as UnknownTestInPath => "{test}", "{test}";
        WrongMethod as MethodNotAllowed =>
            "the Allow header lists this path's methods; with curl, POST with --data-binary @FILE",
            "los métodos de esta dirección están en el encabezado Allow; \
             con curl, hacé un POST con --data-binary @ARCHIVO";
        UploadTooSlow(limit: Duration) as UploadTimeout =>
            "the upload took over {limit}",
            "la subida tardó más de {limit}";
        WrongFingerprint { own: String, found: Excerpt } as WrongFingerprint =>
            "this server's tests have the fingerprint {own}, and not {found}: \
             give every replica the same seed",
            "los casos de este servidor tienen la huella {own}, y no {found}: \
             todas las réplicas tienen que usar la misma semilla";
        OtherVersion as PreconditionFailed =>
            "this file's ETag is not one of those in If-Match",
            "el ETag de este archivo no es ninguno de los de If-Match";
        TooLarge(limit: usize) as BodyTooLarge =>
            "the body, once decompressed, may be at most {limit} bytes",
            "el cuerpo del pedido, ya descomprimido, puede tener a lo sumo {limit} bytes";
        UnknownEncoding(found: Excerpt) as UnknownEncoding =>
            "expected Content-Encoding gzip or identity, found {found}",
            "se esperaba Content-Encoding gzip o identity, y se encontró {found}";
        UnknownTransferEncoding(found: Excerpt) as UnknownEncoding =>
            "a part has Content-Transfer-Encoding {found}: send its bytes as they are",
            "una parte tiene Content-Transfer-Encoding {found}: mandá sus bytes tal como son";
        Panic as InternalError =>
            "a bug in the service; please report the x-request-id",
            "el servicio tiene un error; por favor, avisá cuál fue el x-request-id";
        QueueFull as QueueFull =>
            "no worker came free in time; try again",
            "el servicio está ocupado; probá de nuevo";
        MemoryFull as MemoryFull =>
            "too many large requests are under way; try again",
            "hay demasiados pedidos grandes en curso; probá de nuevo";
        NeverFits { needed: usize, limit: usize } as MemoryFull =>
            "this needs {needed} bytes, and the service's --max-buffered is {limit}: \
             whoever runs it must raise that",
            "esto necesita {needed} bytes, y el --max-buffered del servicio es {limit}: \
             quien lo administra tiene que subirlo";
        TooManyConnections as TooManyConnections =>
            "too many connections; try again",
            "hay demasiadas conexiones; probá de nuevo";
        Starting as StartingUp =>
            "the service is still making its answer keys; try again",
            "el servicio todavía está calculando las respuestas de los casos; probá de nuevo";
        Stopping as ShuttingDown =>
            "the service is shutting down; try again",
            "el servicio se está apagando; probá de nuevo";
    }

    /// In gzip, in multipart, or in the fields of `/v1/check` and `/v1/score`.
    #[derive(Clone, Debug, PartialEq, Eq)]
    enum BodyFault {
        /// `decoder` is flate2's own message, which is in English.
        Gzip(decoder: String) as InvalidGzip =>
            "not whole gzip data ({decoder})",
            "el gzip está incompleto o dañado",
            in Request
            "not whole gzip data ({decoder}); with curl, send it with --data-binary, not -d",
            "el gzip está incompleto o dañado; con curl, mandalo con --data-binary en lugar de -d";
        GzipMembers { most: usize } as InvalidGzip =>
            "the gzip data has over {most} members",
            "el gzip tiene más de {most} partes";
        FileTooLarge { mebibytes: usize } as BodyTooLarge =>
            "over the limit of {mebibytes} MiB",
            "supera el límite de {mebibytes} MiB";
        Multipart { most_parts: usize } as InvalidMultipart =>
            "the multipart body is damaged, or has over {most_parts} parts",
            "el cuerpo multipart está dañado, o tiene más de {most_parts} partes";
        NotOnePart(found: usize) as InvalidMultipart =>
            "expected one part, the file, found {found}; options go in the query",
            "se esperaba una sola parte, el archivo, y hay {found}; las opciones van en la URL";
        UnknownPart(name: Excerpt) as UnknownKey =>
            "unknown part {name}: the known parts are input, output, route",
            "no existe la parte {name}: las partes son input, output, route";
        WrongType { expected: FieldShape, found: Excerpt } as WrongType =>
            "expected {expected}, found {found}",
            "se esperaba {expected}, y se encontró {found}";
        NoInputPart as MissingKey => "the part input is missing", "falta la parte input";
        NotAnAttempt as InvalidJson =>
            "expected a JSON object with input and output or route, \
             or those as multipart parts (curl -F input=@FILE -F output=@FILE)",
            "se esperaba un objeto JSON con input y con output o route, \
             o lo mismo como multipart (curl -F input=@ARCHIVO -F output=@ARCHIVO)";
        NothingToCheck as MissingKey =>
            "nothing to check: send output, route or both",
            "no hay nada para corregir: mandá output, route o los dos";
        NotASubmission as InvalidJson =>
            r#"expected a JSON object such as {{"outputs": {{"sample": "40000000"}}}}"#,
            r#"se esperaba un objeto JSON como {{"outputs": {{"sample": "40000000"}}}}"#;
        UnknownTest(name: Excerpt) as UnknownTestInBody =>
            "no test is named {name}; /v1/tests lists them",
            "ningún caso se llama {name}; la lista está en /v1/tests";
        LaterTest(test: LaterTest) as UnknownTestInBody => "{test}", "{test}";
        UnknownEdition { latest: u8 } as OutOfRange =>
            "the editions are 1 to {latest}",
            "las ediciones van de 1 a {latest}";
        TwoEditions { query: u8, body: u8 } as EditionMismatch =>
            "the query names edition {query}, and the body {body}",
            "la URL pide la edición {query}, y el cuerpo la {body}";
        AmbiguousEdition { fitting: String } as AmbiguousEdition =>
            "name the edition, as in ?edition=N: editions {fitting} have all the tests of this body, \
             and they do not all give it the same score",
            "indicá la edición, como en ?edition=N: las ediciones {fitting} tienen todos los casos de \
             este cuerpo, y no todas le dan el mismo puntaje";
        UnknownVerdict { found: Excerpt, known: String } as UnknownVerdict =>
            "expected one of {known}, found {found}; only a test's output can get it accepted",
            "se esperaba uno de {known}, y se encontró {found}; un caso solo se acepta por su salida";
    }

    /// What one of those fields should have been.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    enum FieldShape {
        Instance => "a string or an instance object", "una cadena o un objeto con el caso";
        Output => "the output as a string", "la salida como cadena";
        Verdict => "a verdict as a string", "un veredicto como cadena";
        Fingerprint => "the fingerprint as a string", "la huella como cadena";
        Route => "a string or an array of steps", "una cadena o un arreglo de pasos";
    }
}

/// A test that the edition in use does not have yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LaterTest {
    pub name: &'static str,
    pub since: u8,
    pub in_use: u8,
}

impl Message for LaterTest {
    fn render(&self, language: Language, _: Medium) -> String {
        let Self {
            name,
            since,
            in_use,
        } = self;
        translate!(
            language,
            "the test {name} is new in edition {since}, and the edition in use is {in_use}",
            "el caso {name} es nuevo en la edición {since}, y se está usando la {in_use}",
        )
    }
}
