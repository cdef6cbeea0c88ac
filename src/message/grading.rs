//! What `vial grade` says about a program.

use std::io;

use super::OutputFault;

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
        Other(error: io::Error) => "{error}", "{error}";
    }

    /// Why a run fails.
    #[derive(Clone, Copy, PartialEq)]
    enum RunFailure {
        Exit(code: i32) =>
            "It ended with exit status {code}.",
            "Terminó con el código de salida {code}.";
        Signal { number: i32, name: &'static str } =>
            "It was ended by signal {number} ({name}).",
            "Terminó por la señal {number} ({name}).";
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
        DoesNotCompile => "It does not compile:", "No compila:";
        Signature(line: &'static str) =>
            "With no main, the file must define exactly this function:\n  {line}",
            "Si no tiene main, el archivo tiene que definir exactamente esta función:\n  {line}";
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
