//! What `vial grade` says about a class.

use std::io;

messages! {
    /// Why a file or a folder gets no mark, and what to do.
    enum LeftOut {
        Archive =>
            "It is an archive. Unpack it, and grade again.",
            "Está comprimido. Descomprimilo, y volvé a corregir.";
        SavedAsText(name: String) =>
            "It was saved as a text file. Rename it to {name}.",
            "Se guardó como archivo de texto. Cambiale el nombre a {name}.";
        InC =>
            "It is named as C. To grade it as C++, rename it to end in .cpp.",
            "Tiene nombre de C. Para corregirlo como C++, hacé que termine en .cpp.";
        Case =>
            "It is named as a case. To run a program on it, use --input.",
            "Tiene nombre de caso. Para probar un programa con él, usá --input.";
        NotASource =>
            "It is not a .cpp, .java or .py file.",
            "No es un archivo .cpp, .java ni .py.";
        Unreadable(error: io::Error) => "It cannot be opened: {error}.", "No se puede abrir: {error}.";
        Link =>
            "It is a link to a folder. To follow it, give it by name.",
            "Es un enlace a una carpeta. Para seguirlo, indicalo por su nombre.";
        MadeByATool(marker: &'static str) =>
            "It has {marker}, so it was taken for a tool's folder. Move any solution out of it.",
            "Tiene {marker}, así que se tomó como carpeta de una herramienta. \
             Si hay una solución adentro, sacala de ahí.";
        Empty => "The folder holds nothing to grade.", "La carpeta no tiene nada para corregir.";
        Interrupted =>
            "Grading was interrupted.",
            "Se interrumpió la corrección.";
    }

    /// Why a file gets no row.
    #[derive(Clone, Copy)]
    enum Noise {
        Hidden => "hidden", "está oculto";
        LeftByATool => "a compiled file, or one that a tool leaves", "está compilado, o lo deja una herramienta";
        Kit => "a kit's file, untouched", "es del kit, sin tocar";
        Sample =>
            "the kit's sample. To run a program on it, use --input",
            "es el ejemplo del kit. Para probar un programa con él, usá --input";
    }

    enum ClassSummary {
        NoiseCount(count: usize) =>
            "Left out, with no row: {count}.",
            "Quedaron afuera, sin fila: {count}.";
        NoiseFile { path: String, noise: Noise } => "  {path}: {noise}.", "  {path}: {noise}.";
        Passed { passed: usize, graded: usize } =>
            "Graded: {graded}. Passed every test: {passed}.",
            "Corregidos: {graded}. Pasaron todos los casos: {passed}.";
        Warned(count: usize) =>
            "With a warning: {count}. A judge may refuse those files. To read why, grade one of \
             them alone, or see the last column of --format csv.",
            "Con un aviso de atención: {count}. Un juez puede rechazar esos archivos. Para leer \
             por qué, corregí uno solo, o mirá la última columna de --format csv.";
        NotGraded(count: usize) =>
            "Not graded: {count}. Their rows say why.",
            "Sin corregir: {count}. El motivo está en sus filas.";
        Separator =>
            "If Excel shows the sheet in one column, add --lang es to get semicolons.",
            "Si Excel muestra todo en una sola columna, agregá --lang en para usar comas.";
    }
}
