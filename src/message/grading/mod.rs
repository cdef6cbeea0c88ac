//! What `vial grade` says about a program.

mod class;
mod notes;

use std::io;

pub(crate) use {class::*, notes::*};

use crate::message::{Language, Medium, Message, OutputFault};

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
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum RunFailure {
        ExitAfterRightAnswer(code: i32) =>
            "It printed the right answer, but ended with exit status {code}.",
            "Escribió la respuesta correcta, pero terminó con el código de salida {code}.";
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
        TooManyThreads(most: u32) =>
            "It had over {most} threads or processes at once.",
            "Tuvo más de {most} hilos o procesos a la vez.";
        Output(fault: OutputFault) => "{fault}", "{fault}";
        WrongNumber =>
            "It printed another number than the least cost.",
            "Escribió un número que no es el costo mínimo.";
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    enum CrashKind {
        Memory =>
            " It used memory that it does not have, such as an index past an array's end.",
            " Usó memoria que no tiene, por ejemplo con un índice fuera de un arreglo.";
        Division => " That is usually a division by zero.", " Suele ser una división por cero.";
        #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has these"))]
        LargeFile => " It wrote too large a file.", " Escribió un archivo demasiado grande.";
        #[cfg_attr(unix, expect(dead_code, reason = "only Windows has these"))]
        MissingLibrary =>
            " It needs a DLL that is not on PATH. With MinGW, compile it with -static.",
            " Necesita una DLL que no está en el PATH. Con MinGW, compilalo con -static.";
    }

    /// Why a file was graded in one form and not the other.
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum FormReason {
        Unknown => "", "";
        Asked => ", as you asked", ", como pediste";
        NoMain => ", because it has no main", ", porque no tiene main";
        NoFunction => ", because it has no function vial", ", porque no tiene la función vial";
        MainReads =>
            ", because its main reads the input. To grade only its function, add --function",
            ", porque su main lee la entrada. Para corregir solo la función, agregá --function";
        MainOpensAFile =>
            ", because its main opens a file to read. To grade only its function, add --function",
            ", porque su main abre un archivo para leer. Para corregir solo la función, \
             agregá --function";
        MainDoesNotRead =>
            ", because its main does not read the input. To grade its main, add --whole-program",
            ", porque su main no lee la entrada. Para corregir el main, agregá --whole-program";
    }

    #[derive(Clone, Copy)]
    enum Column {
        Subtask => "Subtask", "Subtarea";
        Points => "Points", "Puntos";
        Passed => "Passed", "Casos";
        Slowest => "Slowest", "Tiempo";
        Memory => "Memory", "Memoria";
        File => "File", "Archivo";
        Total => "Total", "Total";
        Form => "Form", "Forma";
        Verdict => "Verdict", "Resultado";
        Reason => "Reason", "Motivo";
        NotGraded => "not graded", "sin corregir";
        WithAWarning => " (warning)", " (atención)";
    }

    enum FormName {
        Function => "function", "función";
        Program => "program", "programa";
    }

    /// In English, these are the codes that the JSON has.
    enum VerdictName {
        Accepted => "accepted", "correcto";
        WrongAnswer => "wrong_answer", "respuesta incorrecta";
        PresentationError => "presentation_error", "formato incorrecto";
        Skipped => "skipped", "salteado";
        TimeLimitExceeded => "time_limit_exceeded", "tiempo excedido";
        RuntimeError => "runtime_error", "error de ejecución";
        MemoryLimitExceeded => "memory_limit_exceeded", "memoria excedida";
        CompileError => "compile_error", "no compila";
    }

    /// The pieces of the report as text.
    enum ReportText {
        AsFunction(reason: FormReason) =>
            "Graded as the function vial{reason}.",
            "Se corrigió como función vial{reason}.";
        AsWholeProgram(reason: FormReason) =>
            "Graded as a whole program{reason}.",
            "Se corrigió como programa completo{reason}.";
        Skipped(count: usize) =>
            "Tests skipped: {count}. Their subtasks were already lost to a time limit. \
             --all runs every test.",
            "Casos salteados: {count}. Sus subtareas ya se habían perdido por tiempo. \
             Con --all se corren todos.";
        Score(score: u32) => "Score: {score}/100", "Puntaje: {score}/100";
        OnTest { verdict: String, test: String } =>
            "{verdict} on {test}",
            "{verdict} en el caso {test}";
        EndOfStderr => "The end of its standard error:", "El final de su salida de errores:";
        Passed { passed: usize, total: usize } =>
            "Passed {passed} of {total} tests.",
            "Pasó {passed} de {total} casos.";
        RightAnswer(cost: u32) => "Right answer: {cost}", "Respuesta correcta: {cost}";
        YourAnswer(output: String) => "Your answer:  {output}", "Tu respuesta:       {output}";
        NoAnswer => "Your answer:  none", "Tu respuesta:       ninguna";
        AlsoPrinted => "Its other output:", "El resto de su salida:";
        Stderr => "Its standard error:", "Su salida de errores:";
        HowToSave =>
            "To keep the smallest failing case, add --save case.in",
            "Para guardar el caso más chico en el que falla, agregá --save caso.in";
        Saved(path: String) =>
            "The smallest failing case is saved. To run just that one, use:\n  --input {path}",
            "Se guardó el caso más chico en el que falla. Para probar solo ese, usá:\n  --input {path}";
        NothingToSave =>
            "There is no failing case to save.",
            "No hay ningún caso con falla para guardar.";
        DoesNotCompile => "It does not compile.", "No compila.";
        FirstError => "The first error:", "El primer error:";
        CompilerWarnings =>
            "The compiler's warnings, which may show the cause:",
            "El compilador avisó esto, que puede ser la causa:";
        Stdout => "It printed:", "Tu programa escribió:";
        InputNotRead => "It did not read standard input.", "No leyó la entrada estándar.";
        Smallest(test: String) =>
            "The smallest failing instance found, starting from {test}:",
            "El caso más chico que se encontró en el que falla, a partir de {test}:";
        TooLongToShow { lines: usize } =>
            "It has {lines} lines, so the fault may need a large input. --save writes it all.",
            "Tiene {lines} líneas: quizás el error solo aparece con entradas grandes. \
             Con --save lo guardás entero.";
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

impl FormReason {
    /// Whether the file has both forms, so that its words say how to choose the other.
    pub fn names_a_flag(self) -> bool {
        matches!(
            self,
            Self::MainReads | Self::MainOpensAFile | Self::MainDoesNotRead
        )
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ExceptionCode(pub u32);

impl Message for ExceptionCode {
    fn render(&self, _: Language, _: Medium) -> String {
        format!("{:#X}", self.0)
    }
}
