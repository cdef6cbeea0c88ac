//! The Spanish words, as spoken in Argentina, with the statement's terms.

use std::io;

use super::*;
use crate::problem::replay::{Failure, Illegal, Sign, Undone};
use crate::problem::{Breach, MAX_SIGNS, Quantity};

pub(super) struct Spanish;

impl Words for Spanish {
    fn line(&self, number: usize) -> String {
        format!("línea {number}")
    }

    fn detail(&self, fault: &Fault, medium: Medium) -> String {
        let detail = cause(&fault.cause, medium);
        if fault.is_in_input {
            format!("en input: {detail}")
        } else {
            detail
        }
    }

    fn title(&self, code: Code) -> &'static str {
        match code.status() {
            401 => "No autorizado",
            404 => "No encontrado",
            405 => "Método no permitido",
            408 => "El pedido tardó demasiado",
            413 => "Contenido demasiado grande",
            415 => "Codificación no admitida",
            422 => "Contenido inválido",
            500 => "Error interno del servidor",
            503 => "Servicio no disponible",
            _ => "Pedido incorrecto",
        }
    }

    fn condition(&self, subtask: u8) -> &'static str {
        match subtask {
            1 => "N repuestos de cada tipo",
            2 => "el único tipo es A",
            3 => "N es a lo sumo 1000",
            4 => "posiciones en orden",
            _ => "sin más restricciones",
        }
    }

    fn finding(&self, finding: &Finding) -> String {
        match finding {
            Finding::CostRight => "El costo es correcto.".into(),
            Finding::CostWrong => "Ese no es el costo mínimo.".into(),
            Finding::Output(flaw) => output(*flaw).into(),
            Finding::RouteRight => "El recorrido es válido y no hay ninguno más barato.".into(),
            Finding::RouteUnreadable(fault) => format!(
                "No se puede leer el recorrido: {}.",
                self.fault(fault, Medium::File)
            ),
            Finding::RouteFails(Failure::Illegal { step, reason }) => format!(
                "El paso {step} del recorrido no es válido: {}.",
                illegal(reason)
            ),
            Finding::RouteFails(Failure::Unfinished(all)) => {
                let all: Vec<String> = all.iter().map(undone).collect();
                format!("El recorrido deja trabajo sin hacer: {}.", all.join("; "))
            }
            Finding::RouteTooLong => "El recorrido es válido, pero hay otro más barato.".into(),
            Finding::RouteCostMisstated => {
                "El costo escrito con el recorrido no es lo que suman sus pasos.".into()
            }
        }
    }

    fn hint(&self, hint: Hint) -> String {
        match hint {
            Hint::Mistake(first) => format!("Ese número sale cuando {}.", mistake(first)),
            Hint::OrMistake(other) => format!("O cuando {}.", mistake(other)),
            Hint::Excess(excess) => format!("El recorrido cuesta {excess} más que el mínimo."),
        }
    }

    fn notice(&self, notice: &Notice) -> String {
        use Notice::*;
        match notice {
            ReadingStdin => "Leyendo la entrada estándar; terminala con Ctrl-D.".into(),
            File { name, error } => format!("{name}: {}", system(error)),
            InFile { name, fault } => format!("{name}: {}", self.fault(fault, Medium::File)),
            CannotPrint(error) => format!("no se puede escribir el resultado: {}", system(error)),
            OneStdin => "solo uno de los archivos puede ser la entrada estándar".into(),
            NotTheAnswer(name) => format!("{name}: esta no es la respuesta de la entrada"),
            TooLargeToRead(name) => format!("{name}: es demasiado grande para leerlo"),
            Hint(hint) => format!("pista: {hint}"),
            Invalid { faults, has_more: false } => format!("inválido; errores: {faults}"),
            Invalid { faults, has_more: true } => format!("inválido; errores: más de {faults}"),
            Validated { valid, invalid, passed_over } => format!("Válidos: {valid}. Inválidos: {invalid}. No son casos, por su nombre: {passed_over}."),
            NoTestsIn(folder) => format!("{folder} no tiene ningún archivo *.in, *.json ni input*.txt"),
            WroteTests { count, folder } => format!("Se escribieron {count} casos en {folder}."),
            Wrote(path) => format!("Se escribió {path}."),
            HoldsSomethingElse(path) => format!("{path} tiene otro contenido; agregá --force para reemplazarlo"),
            AlreadyExists(path) => format!("{path} ya existe; agregá --force para escribir encima"),
            LeftOver(path) => format!("el juez también tomaría {path}; borralo, o usá una carpeta nueva"),
            CheckerIsForDmoj => "--checker es solo para dmoj".into(),
            CheckerAddress => "--checker lleva una dirección como http://127.0.0.1:8080".into(),
            OiajTakesFunctions => "--whole-program no es para oiaj, cuyo sitio solo acepta C++".into(),
            BadPort(found) => format!("PORT tiene que ser un número de puerto, y es {found}"),
            BadAddress(found) => format!("no se puede escuchar en {found}: se esperaba una dirección como 127.0.0.1:8080"),
            BadToken => "el token tiene que ser ASCII visible, sin espacios, y no estar vacío".into(),
            BufferTooSmall => "--max-buffered tiene que ser al menos el doble de --max-body, para guardar un cuerpo y su contenido".into(),
            ZeroTimeout => "los plazos para los encabezados, la subida y el envío tienen que ser mayores que cero".into(),
            CannotStart(error) => format!("no se puede empezar: {}", system(error)),
            CannotListen { address, error } => format!("no se puede escuchar en {address}: {}; elegí otra dirección con --listen", system(error)),
            NoAnswer { address, error } => format!("{address} no responde: {}", system(error)),
            Unhealthy(address) => format!("{address} no anda bien: la respuesta no es 200"),
            NoSandbox => "El programa corre con tus propios permisos: no está aislado.".into(),
            BuildingFunction(command) => format!("El archivo tiene solo la función, así que se le agrega el evaluador:\n  {command}"),
            BuildingProgram(command) => format!("El archivo es un programa completo:\n  {command}"),
            Running(command) => format!("En cada caso se ejecuta:\n  {command}"),
            MissingTool(name) => format!("para este archivo hace falta {name}, y no se encontró: instalalo, o agregalo al PATH"),
            CannotRun { command, obstacle: why } => format!("no se puede ejecutar \"{command}\": {}", obstacle(why, command)),
            Interrupted => "interrumpido".into(),
        }
    }

    fn remark(&self, remark: Remark) -> String {
        match remark {
            Remark::Column(Column::Subtask) => "Subtarea".into(),
            Remark::Column(Column::Points) => "Puntos".into(),
            Remark::Column(Column::Passed) => "Casos".into(),
            Remark::Column(Column::Slowest) => "Tiempo".into(),
            Remark::Column(Column::Memory) => "Memoria".into(),
            Remark::Column(Column::FirstFailure) => "Primera falla".into(),
            Remark::Score(score) => format!("Puntaje: {score}/100"),
            Remark::OnTest { verdict, test } => format!("{verdict} en {test}"),
            Remark::Reason(why) => reason(why),
            Remark::EndOfStderr => "El final de su salida de errores:".into(),
            Remark::HowToGetTests => {
                "`vial tests CARPETA` escribe los casos, para que lo pruebes con uno.".into()
            }
            Remark::DoesNotCompile => "No compila:".into(),
            Remark::Signature(line) => format!(
                "Si no tiene main, el archivo tiene que definir exactamente esta función:\n  {line}"
            ),
            Remark::Shrinking => "buscando un caso chico".into(),
            Remark::Smallest { test } => {
                format!("El caso más chico que se encontró en el que falla, a partir de {test}:")
            }
            Remark::TooLongToShow { lines } => format!(
                "Tiene {lines} líneas: quizás el error solo aparece con entradas grandes. Con --format json sale entero."
            ),
            Remark::Expected(cost) => format!("Se esperaba: {cost}"),
            Remark::Printed(output) => format!("Escribió:    {output}"),
            Remark::OffBy(difference @ 0..) => format!("{difference} de más"),
            Remark::OffBy(difference) => format!("{} de menos", -difference),
            Remark::Hint(hint) => format!("Pista:       {hint}"),
            Remark::OptimalRoute => "Un recorrido óptimo:".into(),
            Remark::Parts {
                k,
                operations,
                c,
                distance,
            } => format!(
                "{} ({k} × {operations} operaciones) + {} ({c} × {distance} m)",
                k * operations,
                c * distance
            ),
        }
    }
}

fn cause(cause: &Cause, medium: Medium) -> String {
    match cause {
        Cause::Empty => "la entrada está vacía; se esperaba el texto del evaluador (K C T N ...) o un objeto JSON".into(),
        Cause::Encoding(flaw) => format!("{}; guardalo como texto plano, en UTF-8", encoding(*flaw)),
        Cause::Text(flaw) => text(flaw, medium),
        Cause::Json(flaw) => json(flaw),
        Cause::Layout(flaw) => layout(flaw, medium),
        Cause::Route(flaw) => route(*flaw).into(),
        Cause::Wrapping(flaw) => wrapping(flaw, medium),
        Cause::Constraint { breach: broken, earlier, in_string } => {
            let subject = match earlier {
                Some(Earlier::Line(line)) => format!("la línea {line} "),
                Some(Earlier::Argument(place)) => format!("{place} "),
                None => String::new(),
            };
            match in_string {
                Some(place) => format!("{subject}{}, en {place}", breach(broken)),
                None => subject + &breach(broken),
            }
        }
        Cause::NotInSubtask(id) => format!("no es de la subtarea {id} ({})", Spanish.condition(*id)),
        Cause::UnknownTest(name) => format!("ningún caso se llama {name}; la lista está en /v1/tests"),
        Cause::UnknownEdition { latest } => format!("las ediciones van de 1 a {latest}"),
        Cause::Refusal(why) => refusal(why),
    }
}

fn breach(breach: &Breach) -> String {
    match breach {
        Breach::OutOfRange { quantity, found } => {
            let name = match quantity {
                Quantity::K => "K",
                Quantity::C => "C",
                Quantity::T => "T",
                Quantity::N => "N",
                Quantity::Spares => "una cantidad de repuestos, salvo que todas sean N,",
                Quantity::Position => "una posición",
            };
            let found = match *found {
                i64::MAX => "un número enorme".into(),
                i64::MIN => "un número negativo enorme".into(),
                number => number.to_string(),
            };
            let (least, most) = quantity.range().into_inner();
            format!("fuera de rango: {name} va de {least} a {most}, y se encontró {found}")
        }
        Breach::NotALetter(found) => {
            format!("se esperaba una letra del alfabeto inglés, y se encontró {found:?}")
        }
        Breach::InvalidType(found) => {
            format!("los tipos se declaran en mayúscula, de la A a la Z, y se encontró {found:?}")
        }
        Breach::DuplicateType(sign) => format!("ya declara el tipo {sign}"),
        Breach::TwoStanding { at } => format!("ya dice que hay un cartel en {at}"),
        Breach::TwoWanted { at } => format!("ya pide un cartel en {at}"),
        Breach::UndeclaredType { sign, known } => {
            format!("{sign} no está entre los tipos ({known})")
        }
        Breach::Unbalanced {
            sign,
            standing,
            wanted,
        } => format!(
            "del tipo {sign} tiene que haber tantos carteles como se piden (hay: {standing}; se piden: {wanted})"
        ),
        Breach::CountsDiffer { counts, letters } => {
            format!("cuantos tiene largo {counts} y tipo tiene largo {letters}")
        }
        Breach::PositionsDiffer { positions, letters } => {
            format!("pos tiene largo {positions} y queHay tiene largo {letters}")
        }
    }
}

fn encoding(flaw: BadEncoding) -> String {
    match flaw {
        BadEncoding::Utf32 => "el texto está en UTF-32".into(),
        BadEncoding::Utf16WithoutMark => "el texto parece estar en UTF-16 sin BOM".into(),
        BadEncoding::Utf16TooLong { mebibytes } => {
            format!("el texto en UTF-16 ocupa más de {mebibytes} MiB al decodificarlo")
        }
        BadEncoding::Utf16Damaged => "el texto en UTF-16 está dañado".into(),
        BadEncoding::Gzip => "esto es un archivo gzip, no texto: descomprimilo".into(),
        BadEncoding::Zip => "esto es un archivo zip o una planilla, no texto".into(),
        BadEncoding::Byte(byte) => format!("el byte \\x{byte:02x} no es UTF-8"),
    }
}

fn text(flaw: &BadText, medium: Medium) -> String {
    match flaw {
        BadText::Token {
            expected: token,
            found,
            is_word,
            advice: slip,
        } => {
            let word = if *is_word { "la palabra " } else { "" };
            let mismatch = format!(
                "se esperaba {}, y se encontró {word}{found}",
                expected(*token)
            );
            match slip {
                Some(slip) => format!("{mismatch}: {}", advice(*slip, medium)),
                None => mismatch,
            }
        }
        BadText::NoHeader => {
            "falta la línea con K C T N: la entrada empieza con esos cuatro números".into()
        }
        BadText::EndsEarly(token) => format!(
            "la entrada termina antes de tiempo: se esperaba {}",
            expected(*token)
        ),
        BadText::TooFewItems { signs, found } => {
            let mut text = format!(
                "la entrada termina antes de tiempo: con N = {signs} van {} ítems, y hay {found}",
                2 * signs
            );
            if found == signs {
                text += " (cada cartel son dos ítems: dónde está y dónde se pide)";
            }
            text
        }
        BadText::TooManyItems { signs } => {
            format!("sobran ítems: con N = {signs} van {}", 2 * signs)
        }
        BadText::Trailing(found) => format!("sobra texto después del último ítem: {found}"),
    }
}

fn expected(token: Expected) -> String {
    match token {
        Expected::Header(name) => name.into(),
        Expected::Type => "la letra de un tipo".into(),
        Expected::Spares => "una cantidad de repuestos".into(),
        Expected::Position => "una posición".into(),
        Expected::Letter => "la letra de un ítem".into(),
    }
}

fn advice(slip: Advice, medium: Medium) -> &'static str {
    use Advice::*;
    let by_curl = medium == Medium::Request;
    match slip {
        OpenFence => {
            "un bloque de Markdown tiene que abrirse y cerrarse alrededor de toda la entrada"
        }
        Comment => "sacá el comentario",
        EscapedLineEnds => "usá saltos de línea de verdad, o espacios, en lugar de \\n",
        UrlEncoded if by_curl => {
            "el texto está codificado como una URL; con curl, usá --data-binary"
        }
        UrlEncoded => "el texto está codificado como una URL",
        Quotes => "sacá las comillas",
        AtAndFileName if by_curl => "con curl, usá --data-binary @ARCHIVO",
        FileName if by_curl => {
            "parece el nombre de un archivo; con curl, ponele @ adelante, como en --data-binary @ARCHIVO"
        }
        AtAndFileName | FileName => "parece el nombre de un archivo, y no su contenido",
        LostLineEnds if by_curl => {
            "se perdieron los saltos de línea; con curl, usá --data-binary en lugar de -d"
        }
        LostLineEnds => "se perdieron los saltos de línea",
        Fused => "dejá un espacio entre el número y la letra",
        Cells => {
            "con comas o puntos y comas, la primera fila lleva cuatro valores y las demás dos, todos con el mismo separador"
        }
        NumberForType => "primero va la letra del tipo, y T es la cantidad de tipos",
        NumberForLetter => "un ítem es una posición, escrita sin separadores, y después una letra",
        LetterForPosition => "en un ítem primero va la posición, y antes de los ítems van T tipos",
        GroupedPosition => "una posición es un número entero, escrito sin separadores",
        GroupedNumber => "escribí un número entero, sin separadores",
        Header => "la entrada empieza con los cuatro números K C T N",
    }
}

fn json(flaw: &BadJson) -> String {
    match flaw {
        BadJson::Syntax { near: None, .. } => "el JSON termina antes de tiempo".into(),
        BadJson::Syntax { near: Some(near), slip, .. } => {
            let advice = match slip {
                Some(JsonSlip::TrailingComma) => "; sacá la coma que está antes",
                Some(JsonSlip::UnquotedKey) => "; las claves van entre comillas dobles, y si la terminal las sacó, mandá un archivo",
                None => "",
            };
            format!("el JSON está mal formado en {near}{advice}")
        }
        BadJson::EncodedTwice => "el JSON se codificó dos veces: esto es una cadena que contiene el objeto, así que codificalo una sola vez".into(),
        BadJson::Form => "esto es un formulario, con campos nombre=valor; mandá JSON (con requests de Python, json= en lugar de data=)".into(),
        BadJson::NotAnAttempt => "se esperaba un objeto JSON con input y con output o route, o lo mismo como multipart (curl -F input=@ARCHIVO -F output=@ARCHIVO)".into(),
        BadJson::NotASubmission => r#"se esperaba un objeto JSON como {"outputs": {"sample": "40000000"}}"#.into(),
        BadJson::WrongType { expected, found } => format!("se esperaba {}, y se encontró {found}", shape(*expected)),
        BadJson::NotWhole(found) => format!("{found} no es un número entero"),
        BadJson::DuplicateKey(key) => format!("{key} aparece dos veces"),
        BadJson::UnknownKey { key, known } => format!("no existe la clave {key}: las claves son {}", known.join(", ")),
        BadJson::RouteInBody => "no existe la clave `route`: pedí el recorrido con ?route=true, o con --route".into(),
        BadJson::FormatInBody => "no existe la clave `format`: pedí un formato con ?format=, o con --format".into(),
        BadJson::MissingKey(key) => format!("falta la clave {key}"),
        BadJson::NothingToCheck => "no hay nada para corregir: mandá output, route o los dos".into(),
        BadJson::TooManyElements => format!("hay demasiados elementos: N es a lo sumo {MAX_SIGNS}, con dos ítems por cartel"),
        BadJson::SizeDisagrees { key, actual } => format!("{key} tiene que coincidir con los datos, que dan {key} = {actual}"),
    }
}

fn shape(shape: Shape) -> String {
    match shape {
        Shape::Object => "un objeto".into(),
        Shape::SmallObject { keys } => format!("un objeto de a lo sumo {keys} claves"),
        Shape::Array => "un arreglo".into(),
        Shape::Number => "un número".into(),
        Shape::Letter => "una sola letra".into(),
        Shape::Letters => format!(
            "una cadena o un arreglo de a lo sumo {} letras",
            2 * MAX_SIGNS
        ),
        Shape::Instance => "una cadena o un objeto con el caso".into(),
        Shape::Output => "la salida como cadena".into(),
        Shape::Route => "una cadena o un arreglo de pasos".into(),
    }
}

fn layout(flaw: &BadLayout, medium: Medium) -> String {
    match flaw {
        BadLayout::ByteOrderMark => "hay un BOM: un caso de prueba es ASCII puro".into(),
        BadLayout::Byte(byte) => format!("el byte \\x{byte:02x} no es ASCII imprimible"),
        BadLayout::CarriageReturn => {
            "hay un retorno de carro: las líneas terminan solo con LF".into()
        }
        BadLayout::BlankLine => "hay una línea en blanco".into(),
        BadLayout::Spacing => {
            "los valores se separan con un solo espacio, sin espacios antes ni después".into()
        }
        BadLayout::NoFinalNewline => "la última línea tiene que terminar con LF".into(),
        BadLayout::Header {
            found,
            may_have_lost_line_ends,
        } => {
            let mut text = format!(
                "se esperaba una línea con los cuatro números K C T N, y se encontró {found}"
            );
            if *may_have_lost_line_ends && medium == Medium::Request {
                text += "; si lo mandaste con curl, usá --data-binary, porque -d borra los saltos de línea";
            }
            text
        }
        BadLayout::Row(found) => {
            format!("se esperaba una línea con dos valores, y se encontró {found}")
        }
        BadLayout::NotCanonical(found) => {
            format!("a {found} le sobra el signo o un cero a la izquierda")
        }
    }
}

fn route(flaw: BadRoute) -> &'static str {
    match flaw {
        BadRoute::Empty => "está vacío",
        BadRoute::Line => {
            "se esperaba `Desplazarse de X a Y`, `Remover un cartel A` o `Colocar un cartel A`"
        }
        BadRoute::Syntax => "el JSON está mal formado",
        BadRoute::Shape => {
            "se esperaba un arreglo de pasos, o una solución que tenga uno en `route`"
        }
        BadRoute::Cost => "se esperaba un número entero",
        BadRoute::Step => {
            "se esperaba un move con `from` y `to`, o un remove o install con `sign` (de la A a la Z) y `at`"
        }
    }
}

fn wrapping(flaw: &BadWrapping, medium: Medium) -> String {
    match flaw {
        BadWrapping::Gzip(_) if medium == Medium::Request => {
            "el gzip está incompleto o dañado; con curl, mandalo con --data-binary en lugar de -d"
                .into()
        }
        BadWrapping::Gzip(_) => "el gzip está incompleto o dañado".into(),
        BadWrapping::GzipMembers { most } => format!("el gzip tiene más de {most} partes"),
        BadWrapping::Multipart { most_parts } => {
            format!("el cuerpo multipart está dañado, o tiene más de {most_parts} partes")
        }
        BadWrapping::NotOnePart(found) => format!(
            "se esperaba una sola parte, el archivo, y hay {found}; las opciones van en la URL"
        ),
        BadWrapping::UnknownPart(name) => {
            format!("no existe la parte {name}: las partes son input, output, route")
        }
        BadWrapping::NoInputPart => "falta la parte input".into(),
        BadWrapping::FileTooLarge { mebibytes } => format!("supera el límite de {mebibytes} MiB"),
    }
}

fn refusal(refusal: &Refusal) -> String {
    use Refusal::*;
    match refusal {
        UnknownParameter { name, known } => format!("en la URL, no existe el parámetro {name}: acá se aceptan {}", known.join(", ")),
        RepeatedParameter(name) => format!("en la URL, {name} aparece dos veces"),
        BadParameter { name, found, values } => format!("en la URL, los valores de {name} son {values}, y se encontró {found}"),
        UploadBroken => "el cuerpo del pedido llegó cortado o mal armado".into(),
        Unauthorized => "mandá el token como `Authorization: Bearer TOKEN`".into(),
        NotFound => "esa dirección no existe; la lista está en /docs".into(),
        UnknownTest => "ese caso no existe; la lista está en /v1/tests".into(),
        WrongMethod => "los métodos de esta dirección están en el encabezado Allow; con curl, hacé un POST con --data-binary @ARCHIVO".into(),
        UploadTooSlow(limit) => format!("la subida tardó más de {limit:?}"),
        TooLarge(limit) => format!("el cuerpo del pedido, ya descomprimido, puede tener a lo sumo {limit} bytes"),
        UnknownEncoding(found) => format!("se esperaba Content-Encoding gzip o identity, y se encontró {found}"),
        Panic => "el servicio tiene un error; por favor, avisá cuál fue el x-request-id".into(),
        QueueFull => "el servicio está ocupado; probá de nuevo".into(),
        MemoryFull => "hay demasiados pedidos grandes en curso; probá de nuevo".into(),
        TooManyConnections => "hay demasiadas conexiones; probá de nuevo".into(),
        Stopping => "el servicio se está apagando; probá de nuevo".into(),
    }
}

fn output(flaw: BadOutput) -> &'static str {
    match flaw {
        BadOutput::NotText => "La salida no es texto en UTF-8.",
        BadOutput::Empty => "La salida está vacía.",
        BadOutput::SeveralWords => "La salida tiene que ser un entero y nada más.",
        BadOutput::NotAnInteger => {
            "La salida tiene que ser un entero escrito solo con dígitos, sin signo más, ceros a la izquierda, puntos ni otros caracteres."
        }
    }
}

fn illegal(reason: &Illegal) -> String {
    match reason {
        Illegal::StartsOffRoad => "su posición está fuera de la ruta".into(),
        Illegal::DrivesOffRoad => "se sale de la ruta".into(),
        Illegal::Elsewhere { truck, step } => format!("el camión está en {truck}, no en {step}"),
        Illegal::NotStanding(Sign { at, letter }) => format!("no hay un cartel {letter} en {at}"),
        Illegal::NotCarried(letter) => format!("el camión no lleva ningún cartel {letter}"),
        Illegal::AlreadyStanding(Sign { at, letter }) => {
            format!("ya hay un cartel {letter} en {at}")
        }
    }
}

fn undone(undone: &Undone) -> String {
    let (Sign { at, letter }, more, verb) = match undone {
        Undone::NotInstalled { first, more } => (first, more, "colocar"),
        Undone::NotRemoved { first, more } => (first, more, "remover"),
        Undone::StopsShort { at } => {
            return format!("el camión se queda en {at}, antes del final de la ruta");
        }
    };
    match more {
        0 => format!("falta {verb} el cartel {letter} en {at}"),
        _ => format!("falta {verb} el cartel {letter} en {at} (y {more} más)"),
    }
}

/// Completes "Ese número sale cuando".
fn mistake(mistake: Mistake) -> &'static str {
    use Mistake::*;
    match mistake {
        SparesIgnored => "se ignoran los repuestos con los que sale el camión",
        InPlaceCharged => "se cobran los carteles que ya están en su lugar",
        OverlapsCountedTwice => "se cuentan dos veces los desvíos superpuestos de tipos distintos",
        OneLongDetour => "se hace un solo desvío desde el primer faltante hasta el último",
        TakenAsSorted => "se supone que los ítems vienen ordenados por posición",
        EndLeftOut => "no se cuenta el viaje hasta el final de la ruta",
        NoDetours => "el camión nunca retrocede, como si siempre tuviera el cartel que necesita",
        DetourMiscounted => "un desvío suma su largo una o tres veces, en lugar de dos",
        TypesPooled => "se mezclan los tipos, como si cualquier cartel sirviera",
        AnyPairLeftAlone => {
            "se cancelan dos carteles de la misma posición aunque sean de tipos distintos"
        }
        TripForEachSign => "se hace un viaje aparte por cada cartel que falta",
        ShortAtZero => "el camión retrocede aunque le quedaba un cartel de ese tipo",
        SparesByAlphabet => "se le da cuantos[i] a la letra i del alfabeto y no a tipo[i]",
        CasesSwapped => "se confunden las mayúsculas con las minúsculas",
        OneOperationASign => "se cobra una sola operación por cada cartel que se mueve",
        OperationsLeftOut => "no se cobra remover ni colocar carteles",
        StartLeftOut => "no se cuenta el viaje desde el comienzo hasta el primer ítem",
        WrongRoadLength => "la ruta no se toma de exactamente 1.000.000 de metros",
        CostsSwapped => "se intercambian K y C",
        FloatRounding => "el costo se guarda en un float, que lo redondea",
    }
}

fn obstacle(obstacle: &Obstacle, command: &str) -> String {
    match obstacle {
        Obstacle::NeedsDotSlash => {
            format!("un programa de esta carpeta lleva ./ adelante, como en ./{command}")
        }
        Obstacle::QuotedWhole => {
            "sacá las comillas que encierran todo el comando, para que cada palabra quede suelta"
                .into()
        }
        Obstacle::CarriageReturn => {
            "su primera línea termina en CRLF, como en Windows; guardalo con saltos de línea LF"
                .into()
        }
        Obstacle::NoInterpreter(name) => format!("su primera línea nombra a {name}, que no existe"),
        Obstacle::NotExecutable => {
            format!("no tiene permiso de ejecución; probá con chmod +x {command}")
        }
        Obstacle::IsSource => {
            format!("es código fuente, sin permiso de ejecución; usá vial grade {command}, sin --")
        }
        Obstacle::Other(error) => system(error),
    }
}

fn reason(reason: Reason) -> String {
    match reason {
        Reason::Exit(code) => format!("Terminó con el código de salida {code}."),
        Reason::Signal { number, name } => format!("Terminó por la señal {number} ({name})."),
        Reason::OverTime { seconds } => format!("Usó más de {seconds} s de procesador."),
        Reason::Asleep => "Se quedó dormido o esperando demasiado tiempo.".into(),
        Reason::OverMemory { mebibytes } => format!("Necesitó más de {mebibytes} MiB de memoria."),
        Reason::TooMuchOutput => "Escribió más de 1 MiB.".into(),
        Reason::Output(flaw) => output(flaw).into(),
        Reason::WrongNumber => "Escribió un número que no es el costo mínimo.".into(),
    }
}

/// The operating system's errors. The rare ones keep its own words.
fn system(error: &io::Error) -> String {
    use io::ErrorKind::*;
    match error.kind() {
        NotFound => "no existe el archivo o la carpeta".into(),
        PermissionDenied => "no hay permiso".into(),
        IsADirectory => "es una carpeta".into(),
        NotADirectory => "no es una carpeta".into(),
        AlreadyExists => "ya existe".into(),
        StorageFull => "no queda espacio en el disco".into(),
        AddrInUse => "la dirección ya está en uso".into(),
        ConnectionRefused => "se rechazó la conexión".into(),
        _ => error.to_string(),
    }
}
