//! What the commands print to standard error. Paths in these have been through [`shown`].

pub(crate) mod help;
mod usage;

use std::net::SocketAddr;
use std::path::Path;
use std::time::Duration;
use std::{fmt, io};

pub(crate) use usage::*;

use crate::message::excerpt::escaped;
use crate::message::{BodyFault, Excerpt, Fault, Language, LaterTest, LaunchError, Message};

messages! {
    /// Why a command fails.
    #[derive(Debug)]
    enum CommandError {
        File { name: String, error: io::Error } => "{name}: {error}", "{name}: {error}";
        InFile { name: String, fault: Fault } => "{name}: {fault}", "{name}: {fault}";
        CannotPrint(error: io::Error) =>
            "cannot write the result: {error}",
            "no se puede escribir el resultado: {error}";
        CannotStart(error: io::Error) => "cannot start: {error}", "no se puede empezar: {error}";
        NoThreads { count: usize, error: io::Error } =>
            "cannot start {count} threads: {error}; raise the limit on processes, or lower --workers",
            "no se pueden crear {count} hilos: {error}; subí el límite de procesos, o bajá --workers";

        OneStdin =>
            "only one of the files can be standard input",
            "solo uno de los archivos puede ser la entrada estándar";
        NotTheAnswer(name: String) =>
            "{name}: this is not the answer to the input",
            "{name}: esta no es la respuesta de la entrada";
        NoTestsIn(folder: String) =>
            "{folder} has no file named *.in, *.json or input*.txt",
            "{folder} no tiene ningún archivo *.in, *.json ni input*.txt";

        HoldsSomethingElse(path: String) =>
            "{path} holds something else; add --force to replace it",
            "{path} tiene otro contenido; agregá --force para reemplazarlo";
        AlreadyExists(path: String) =>
            "{path} already exists; add --force to write over it",
            "{path} ya existe; agregá --force para escribir encima";
        LeftOver(path: String) =>
            "the judge would also take {path}; remove it, or use a new folder",
            "el juez también tomaría {path}; borralo, o usá una carpeta nueva";
        PackageIsElsewhere { found: String, out: String } =>
            "the earlier package is the one with {found}, and this would leave its tests in use; \
             to replace it, use --out {out}",
            "el paquete anterior es el que tiene {found}, y así quedarían en uso sus casos; \
             para reemplazarlo, usá --out {out}";
        CannotKeep { path: String, name: &'static str, error: String } =>
            "cannot read {path} to keep its {name} ({error}); nothing was changed: \
             mend that file, or use a new folder",
            "no se puede leer {path} para conservar su {name} ({error}); no se cambió nada: \
             arreglá ese archivo, o usá una carpeta nueva";
        CheckerIsForDmoj => "--checker is only for dmoj", "--checker es solo para dmoj";
        CheckerAddress =>
            "--checker takes an address such as http://127.0.0.1:8080",
            "--checker lleva una dirección como http://127.0.0.1:8080";
        OiajTakesFunctions =>
            "--whole-program is not for oiaj, whose site takes C++ alone",
            "--whole-program no es para oiaj, cuyo sitio solo acepta C++";

        SecretGivenTwice { flag: &'static str, variable: &'static str } =>
            "one secret is given twice: by {variable} or {flag}, and by {variable}_FILE or \
             {flag}-file; keep only one",
            "un secreto aparece dos veces: en {variable} o {flag}, y en {variable}_FILE o \
             {flag}-file; dejá uno solo";
        SecretFile { variable: &'static str, path: String, fault: SecretFault } =>
            "cannot take {variable}_FILE from {path}: {fault}",
            "no se puede tomar {variable}_FILE de {path}: {fault}";

        BadPort(found: Excerpt) =>
            "PORT must be a port number, found {found}",
            "PORT tiene que ser un número de puerto, y es {found}";
        BadAddress(found: Excerpt) =>
            "cannot listen on {found}: VIAL_LISTEN or --listen takes an address such as 127.0.0.1:8080",
            "no se puede escuchar en {found}: VIAL_LISTEN o --listen lleva una dirección como \
             127.0.0.1:8080";
        BadToken =>
            "the token must be visible ASCII with no spaces, and not empty; \
             check VIAL_TOKEN or --token, or its file",
            "el token tiene que ser ASCII visible, sin espacios, y no estar vacío; \
             revisá VIAL_TOKEN o --token, o su archivo";
        SecretSeedNeedsToken(address: SocketAddr) =>
            "the seed is secret, and whoever connects to {address} would get its tests and answers: \
             set VIAL_TOKEN, or VIAL_ALLOW_NO_TOKEN=true if the network is closed by other means",
            "la semilla es secreta, y quien se conecte a {address} tendría sus casos y respuestas: \
             definí VIAL_TOKEN, o VIAL_ALLOW_NO_TOKEN=true si la red está cerrada por otros medios";
        BufferTooSmall =>
            "VIAL_MAX_BUFFERED or --max-buffered must be at least twice VIAL_MAX_BODY or \
             --max-body, to hold a body and its contents",
            "VIAL_MAX_BUFFERED o --max-buffered tiene que ser al menos el doble de VIAL_MAX_BODY o \
             --max-body, para guardar un cuerpo y su contenido";
        ZeroTimeout { variable: &'static str, flag: &'static str } =>
            "{variable} or {flag} must be above zero",
            "{variable} o {flag} tiene que ser mayor que cero";
        CannotListen { address: SocketAddr, error: io::Error } =>
            "cannot listen on {address}: {error}; choose another address with VIAL_LISTEN or --listen",
            "no se puede escuchar en {address}: {error}; elegí otra dirección con VIAL_LISTEN o \
             --listen";
        StoppedAccepting =>
            "a bug stopped the service from accepting connections",
            "por un error, el servicio dejó de aceptar conexiones";
        NoAnswer { address: SocketAddr, error: io::Error } =>
            "{address} is not healthy: {error}",
            "{address} no responde: {error}";
        Unhealthy(address: SocketAddr) =>
            "{address} is not healthy: the reply is not 200",
            "{address} no anda bien: la respuesta no es 200";

        KitWouldOverwrite(path: String) =>
            "{path} already exists, so nothing was written; choose another folder with --out",
            "{path} ya existe, así que no se escribió nada; elegí otra carpeta con --out";

        NotAFile { word: String, line: String } =>
            "there is no file or folder named {word}. A command with arguments goes after --:\n  {line}",
            "no hay ningún archivo ni carpeta {word}. Un comando con argumentos va después de --:\n  {line}";
        FilesAndCommand { line: String } =>
            "give files or a command, and not both. A whole command goes after --:\n  {line}",
            "indicá archivos o un comando, no las dos cosas. El comando entero va después de --:\n  {line}";
        NoSources =>
            "there is nothing to grade: these are only an untouched kit's files, or what tools leave",
            "no hay nada para corregir: son solo archivos de un kit sin tocar, o restos de herramientas";
        UnknownTest { name: Excerpt, nearest: String } =>
            "there is no test named {name}; the nearest are {nearest}",
            "no hay ningún caso llamado {name}; los más parecidos son {nearest}";
        LaterTest(test: LaterTest) => "{test}", "{test}";
        NotACase(path: String) =>
            "--save would overwrite {path}, which is not a case; choose another name",
            "--save pisaría {path}, que no es un caso; elegí otro nombre";
        SaveIsForOneFile =>
            "--save is for grading one file at a time, as text or JSON",
            "--save es para corregir un archivo por vez, en texto o en JSON";
        FunctionNeedsSource =>
            "--function needs a source file: a command is always a whole program",
            "--function necesita un archivo fuente: un comando siempre es un programa completo";
        NotACommand(variable: &'static str) =>
            "the variable {variable} is not a command: check its quotes",
            "la variable {variable} no es un comando: revisá sus comillas";
        MissingTool(name: String) =>
            "{name} is needed for this file, and was not found: install it, or put it on PATH",
            "para este archivo hace falta {name}, y no se encontró: instalalo, o agregalo al PATH";
        CannotRun { command: String, error: LaunchError } =>
            "cannot run \"{command}\": {error}",
            "no se puede ejecutar \"{command}\": {error}";
        BrokenTool { name: String, output: String } =>
            "{name} does not work on this computer, even for a correct file, so yours was not \
             graded. Install it, or repair it. It says:\n{output}",
            "{name} no funciona en esta computadora, ni con un archivo correcto, así que el tuyo \
             no se corrigió. Instalalo, o reparalo. Dice:\n{output}";
        MachineFailed { name: String, cause: &'static str } =>
            "this computer failed while {name} ran, so the file was not graded: {cause}",
            "esta computadora falló al ejecutar {name}, así que el archivo no se corrigió: {cause}";
        NoTempFolder(parent: String) =>
            "grading needs a temporary folder, and there is no {parent}; choose one with TMPDIR. \
             vial's container image has neither that folder nor any compiler, so it cannot grade: \
             use a computer that has them",
            "para corregir hace falta una carpeta temporal, y no existe {parent}; elegí una con TMPDIR. \
             La imagen de contenedor de vial no tiene esa carpeta ni ningún compilador, así que no \
             corrige: usá una computadora que los tenga";
        BadTempFolder { parent: String, error: io::Error } =>
            "cannot make a temporary folder in {parent}: {error}; choose another with TMPDIR",
            "no se puede crear una carpeta temporal en {parent}: {error}; elegí otra con TMPDIR";
        NoExec(folder: String) =>
            "this computer does not let programs run in its temporary folder, {folder} (noexec). \
             Your file is not at fault: choose another folder, as in TMPDIR=. vial grade FILE",
            "esta computadora no deja ejecutar programas en su carpeta temporal, {folder} \
             (noexec). No es culpa de tu archivo: elegí otra, como en TMPDIR=. vial grade ARCHIVO";
        SupervisorFailed(status: String) =>
            "vial's own supervisor process failed ({status}), so the program was not graded",
            "falló el proceso supervisor del propio vial ({status}), \
             así que el programa no se corrigió";
        Interrupted => "interrupted", "interrumpido";
    }

    /// Why a file holds no seed or token.
    #[derive(Debug)]
    enum SecretFault {
        Unreadable(error: io::Error) => "{error}", "{error}";
        Empty => "the file is empty", "el archivo está vacío";
        NotText => "the file is not text in UTF-8", "el archivo no es texto en UTF-8";
        TooLong { kibibytes: usize } =>
            "the file does not end within {kibibytes} KiB",
            "el archivo no termina antes de los {kibibytes} KiB";
        TooSlow(limit: Duration) =>
            "the file did not end within {limit}",
            "el archivo no terminó en {limit}";
    }

    /// Why a flag's value is refused.
    #[derive(Debug)]
    enum ValueFault {
        Seconds =>
            "expected seconds from 0 to 86400, such as 5 or 0.5",
            "se esperaban segundos entre 0 y 86400, como 5 o 0.5";
        Bytes =>
            "expected a size such as 4096, 512KiB or 64MiB",
            "se esperaba un tamaño como 4096, 512KiB o 64MiB";
        Memory =>
            "expected at least 1 MiB, such as 256, 512MiB or 1GiB",
            "se esperaba al menos 1 MiB, como 256, 512MiB o 1GiB";
        Language => "expected en or es", "se esperaba es o en";
        Edition(latest: u8) => "the editions are 1 to {latest}", "las ediciones van de 1 a {latest}";
        Subtask => "the subtasks are 1 to 5", "las subtareas van de 1 a 5";
    }

    /// What a command reports as it works.
    enum Progress {
        ReadingStdin =>
            "Reading standard input; end it with Ctrl-D.",
            "Leyendo la entrada estándar; terminala con Ctrl-D.";
        Hint(hint: String) => "hint: {hint}", "pista: {hint}";

        Invalid { faults: usize } => "invalid; faults: {faults}", "inválido; errores: {faults}";
        InvalidWithMore { faults: usize } =>
            "invalid; faults: over {faults}",
            "inválido; errores: más de {faults}";
        Validated { valid: usize, invalid: usize, skipped: usize } =>
            "Valid: {valid}. Invalid: {invalid}. Not tests, by their names: {skipped}.",
            "Válidos: {valid}. Inválidos: {invalid}. No son casos, por su nombre: {skipped}.";
        SeedHasWhiteSpace =>
            "Warning: the seed starts or ends with white space, such as a file's final newline. \
             It counts as part of the seed, so the tests differ from those without it.",
            "Atención: la semilla empieza o termina con un espacio o un salto de línea. \
             Cuenta como parte de la semilla, así que los casos no son los mismos que sin él.";
        PublicSeed { fingerprint: String, edition: u8 } =>
            "Fingerprint: {fingerprint} (the public seed). Edition: {edition}.",
            "Huella: {fingerprint} (la semilla pública). Edición: {edition}.";
        SecretSeed { fingerprint: String, edition: u8 } =>
            "Fingerprint: {fingerprint}. Edition: {edition}.",
            "Huella: {fingerprint}. Edición: {edition}.";
        WroteTests { count: usize, folder: String } =>
            "Wrote {count} tests to {folder}.",
            "Se escribieron {count} casos en {folder}.";
        WroteKit { files: String, source: String } =>
            "The kit is ready: {files}.\nRead enunciado.pdf, and write your solution in {source}. \
             Then try it on the sample:",
            "El kit está listo: {files}.\nLeé enunciado.pdf y escribí tu solución en {source}. \
             Después probala con el ejemplo:";
        Kept { name: &'static str, file: &'static str } =>
            "Kept your `{name}` in {file}.",
            "Se conservó tu `{name}` en {file}.";
        Wrote(path: String) => "Wrote {path}.", "Se escribió {path}.";

        NoSandbox =>
            "Running the program with your own rights: this is no sandbox.",
            "El programa corre con tus propios permisos: no está aislado.";
        Commands { compile: String, run: String } =>
            "Compiled with:\n  {compile}\nEach test runs:\n  {run}",
            "Se compiló con:\n  {compile}\nEn cada caso se ejecuta:\n  {run}";
        Shrinking => "shrinking", "buscando un caso chico";
    }
}

/// clap shows this, and hands the error back for us to translate.
impl fmt::Display for ValueFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Language::English))
    }
}

impl std::error::Error for ValueFault {}

impl CommandError {
    pub fn file(path: &Path, error: io::Error) -> Self {
        let name = shown(path);
        Self::File { name, error }
    }

    pub fn too_large(name: String, limit: usize) -> Self {
        let fault = Fault::file_too_large(limit);
        Self::InFile { name, fault }
    }
}

impl Fault {
    /// `limit` is in bytes.
    pub fn file_too_large(limit: usize) -> Self {
        let mebibytes = limit >> 20;
        Self::new(BodyFault::FileTooLarge { mebibytes })
    }
}

/// A path that is safe to print. Its accents stay, which macOS writes as characters of their own.
pub(crate) fn shown(path: impl AsRef<Path>) -> String {
    // A string, unlike a character, does not escape a mark that follows a letter.
    let is_kept = |c| format!("a{c}").escape_debug().count() == 2;
    escaped(&path.as_ref().to_string_lossy(), 500, is_kept)
}
