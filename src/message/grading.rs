//! What `vial grade` says about a program.

use std::io;

use super::{Language, Medium, Message, OutputFault};

messages! {
    /// Why a command does not start.
    #[derive(Debug)]
    enum LaunchError {
        NeedsDotSlash(command: String) =>
            "a program in this folder needs ./ before it, as in ./{command}",
            "un programa de esta carpeta lleva ./ adelante, como en ./{command}";
        QuotedWhole =>
            "remove the quotes around the whole command, so that each word stands alone",
            "sacá las comillas que encierran todo el comando, para que cada palabra quede suelta";
        CarriageReturn =>
            "its first line ends in CRLF, as on Windows; save it with LF line ends",
            "su primera línea termina en CRLF, como en Windows; guardalo con saltos de línea LF";
        NoInterpreter(name: String) =>
            "its first line names {name}, which does not exist",
            "su primera línea nombra a {name}, que no existe";
        NotExecutable(command: String) =>
            "there is no permission to execute it; try chmod +x {command}",
            "no tiene permiso de ejecución; probá con chmod +x {command}";
        IsSource(command: String) =>
            "it is source code, with no permission to execute; \
             use vial grade {command}, with no --",
            "es código fuente, sin permiso de ejecución; usá vial grade {command}, sin --";
        UnknownExtension =>
            "a source file's name must end in .cpp, .cc or .cxx (C++), .java or .py",
            "el nombre de un archivo fuente tiene que terminar en .cpp, .cc o .cxx (C++), \
             .java o .py";
        Other(error: io::Error) => "{error}", "{error}";
    }

    /// Why a run fails.
    #[derive(Clone, Copy, PartialEq)]
    enum RunFailure {
        Exit(code: i32) =>
            "It ended with exit status {code}.",
            "Terminó con el código de salida {code}.";
        #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has these"))]
        Signal { number: i32, name: &'static str, kind: Option<CrashKind> } =>
            "It crashed, with signal {number} ({name}).{kind}",
            "Se cerró por un error, con la señal {number} ({name}).{kind}";
        #[cfg_attr(unix, expect(dead_code, reason = "only Windows has these"))]
        Exception { code: ExceptionCode, name: &'static str, kind: Option<CrashKind> } =>
            "It crashed, with exception {code} ({name}).{kind}",
            "Se cerró por un error, con la excepción {code} ({name}).{kind}";
        OverTime { seconds: f64 } =>
            "It used over {seconds} s of processor time.",
            "Usó más de {seconds} s de procesador.";
        Asleep =>
            "It slept or waited for too long.",
            "Se quedó dormido o esperando demasiado tiempo.";
        OverMemory { mebibytes: usize } =>
            "It needed over {mebibytes} MiB of memory.",
            "Necesitó más de {mebibytes} MiB de memoria.";
        TooMuchOutput => "It printed over 1 MiB.", "Escribió más de 1 MiB.";
        Output(fault: OutputFault) => "{fault}", "{fault}";
        WrongNumber =>
            "It printed another number than the least cost.",
            "Escribió un número que no es el costo mínimo.";
    }

    #[derive(Clone, Copy, PartialEq)]
    enum CrashKind {
        Memory =>
            " It used memory that it does not have, such as an index past an array's end.",
            " Usó memoria que no tiene, por ejemplo con un índice fuera de un arreglo.";
        Division => " That is usually a division by zero.", " Suele ser una división por cero.";
    }

    /// A cause of failure, or a warning about the real judges.
    #[derive(Clone, Copy)]
    enum Note {
        Signature(line: &'static str) =>
            "For the grader to call it, the file must define exactly this function:\n  {line}",
            "Para que el evaluador la llame, el archivo tiene que definir exactamente esta \
             función:\n  {line}";
        ClassName =>
            "The class must be named vial, in lower case: public class vial",
            "La clase se tiene que llamar vial, en minúscula: public class vial";
        DefineInt =>
            "Your #define int changes the function's signature, so the grader cannot find it. \
             Remove that #define, and write long long where you need it.",
            "Tu #define int cambia los tipos de la función, y por eso el evaluador no la \
             encuentra. Sacá ese #define, y escribí long long donde lo necesites.";
        ArrayTooLarge { mebibytes: usize } =>
            "An array is too large. All of them together must fit in {mebibytes} MiB, \
             and an int takes 4 bytes.",
            "Hay un arreglo demasiado grande. Todos juntos tienen que entrar en {mebibytes} MiB, \
             y cada int ocupa 4 bytes.";
        Utf16 =>
            "The file is saved as UTF-16 (\"Unicode\" in Notepad). Save it as plain UTF-8.",
            "El archivo está guardado como UTF-16 (\"Unicode\" en el Bloc de notas). \
             Guardalo como UTF-8.";
        ByteOrderMark =>
            "The file starts with a byte-order mark, which Java refuses. \
             Save it as plain UTF-8, with no BOM.",
            "El archivo empieza con una marca invisible (BOM) que Java no acepta. \
             Guardalo como UTF-8, sin BOM.";
        UseStandardStreams =>
            "The test arrives on standard input (cin, System.in, input()), and the answer goes to \
             standard output. There are no files: remove any freopen, fstream or open.",
            "El caso llega por la entrada estándar (cin, System.in, input()), y la respuesta va a \
             la salida estándar. No hay archivos: si usás freopen, fstream u open, sacalos.";
        CrashAtTheStart { mebibytes: usize } =>
            "A crash at the very start usually means that an array is too large. \
             All of them together must fit in {mebibytes} MiB.",
            "Si falla apenas empieza, suele ser por un arreglo demasiado grande. \
             Todos juntos tienen que entrar en {mebibytes} MiB.";
        StackLimited { allowed: usize, mebibytes: usize } =>
            "This computer limits the stack to {allowed} MiB (ulimit -Hs), and a judge gives \
             {mebibytes}. With large local arrays or deep recursion, the crash may be the \
             computer's fault and not yours.",
            "Esta computadora limita la pila a {allowed} MiB (ulimit -Hs), y un juez da \
             {mebibytes}. Si usás arreglos locales grandes o mucha recursión, la falla puede ser \
             de la computadora y no tuya.";
        SecondMain =>
            "Warning: CMS and OIAJ add their own main, and would not compile yours. \
             Send only the function.",
            "Atención: CMS y OIAJ agregan su propio main, y con el tuyo no compila. \
             Mandá solo la función.";
        NotCpp11 =>
            "Warning: this file is not C++11, so it would not compile on OIAJ, or on CMS as C++11.",
            "Atención: este archivo no es C++11, así que no compila en OIAJ, ni en CMS con C++11.";
    }

    #[derive(Clone, Copy)]
    enum Column {
        Subtask => "Subtask", "Subtarea";
        Points => "Points", "Puntos";
        Passed => "Passed", "Casos";
        Slowest => "Slowest", "Tiempo";
        Memory => "Memory", "Memoria";
        FirstFailure => "First failure", "Primera falla";
    }

    /// The pieces of the report as text.
    enum ReportText {
        Score(score: u32) => "Score: {score}/100", "Puntaje: {score}/100";
        OnTest { verdict: String, test: &'static str } =>
            "{verdict} on {test}",
            "{verdict} en {test}";
        EndOfStderr => "The end of its standard error:", "El final de su salida de errores:";
        HowToGetTests =>
            "`vial tests DIR` writes the tests, for you to run it on one.",
            "`vial tests CARPETA` escribe los casos, para que lo pruebes con uno.";
        DoesNotCompile => "It does not compile.", "No compila.";
        FirstError => "The first error:", "El primer error:";
        CompilerWarnings =>
            "The compiler's warnings, which may show the cause:",
            "El compilador avisó esto, que puede ser la causa:";
        Stdout => "It printed:", "Tu programa escribió:";
        InputNotRead => "It did not read standard input.", "No leyó la entrada estándar.";
        FailedBeforeReading(failure: RunFailure) =>
            "{failure} It did not read standard input.",
            "{failure} No leyó la entrada estándar.";
        Smallest { test: &'static str } =>
            "The smallest failing instance found, starting from {test}:",
            "El caso más chico que se encontró en el que falla, a partir de {test}:";
        TooLongToShow { lines: usize } =>
            "It has {lines} lines, so the fault may need a large input. --format json has it all.",
            "Tiene {lines} líneas: quizás el error solo aparece con entradas grandes. \
             Con --format json sale entero.";
        Expected(cost: String) => "Expected: {cost}", "Se esperaba: {cost}";
        OperationsCost { cost: u32, k: u32, operations: u32 } =>
            "{cost} ({k} × {operations} operations)",
            "{cost} ({k} × {operations} operaciones)";
        Printed(output: String) => "Printed:  {output}", "Escribió:    {output}";
        TooMuch(difference: i64) => "{difference} too much", "{difference} de más";
        TooLittle(difference: i64) => "{difference} too little", "{difference} de menos";
        Hint(hint: String) => "Hint:     {hint}", "Pista:       {hint}";
        OptimalRoute => "An optimal route:", "Un recorrido óptimo:";
    }
}

impl RunFailure {
    pub fn crash_kind(self) -> Option<CrashKind> {
        match self {
            Self::Signal { kind, .. } | Self::Exception { kind, .. } => kind,
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ExceptionCode(pub u32);

impl Message for ExceptionCode {
    fn render(&self, _: Language, _: Medium) -> String {
        format!("{:#X}", self.0)
    }
}
