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
        SameFile(other: String) =>
            "Through a link, it is the same file as {other}.",
            "Por un enlace, es el mismo archivo que {other}.";
        Unreadable(error: io::Error) => "It cannot be opened: {error}.", "No se puede abrir: {error}.";
        Link =>
            "It is a link to a folder. To follow it, give it by name.",
            "Es un enlace a una carpeta. Para seguirlo, indicalo por su nombre.";
        MadeByATool(marker: &'static str) =>
            "It has {marker}, so it was taken for a tool's folder. Move any solution out of it.",
            "Tiene {marker}, así que se tomó como carpeta de una herramienta. \
             Si hay una solución adentro, sacala de ahí.";
        Empty =>
            "The folder has no student's work. An untouched kit does not count.",
            "La carpeta no tiene ningún trabajo. Un kit sin tocar no cuenta.";
        Interrupted =>
            "Grading was interrupted.",
            "Se interrumpió la corrección.";
    }

    enum ClassSummary {
        Passed { passed: usize, graded: usize } =>
            "Graded: {graded}. Passed every test: {passed}.",
            "Corregidos: {graded}. Pasaron todos los casos: {passed}.";
        NotGraded(count: usize) =>
            "Not graded: {count}. Their rows say why.",
            "Sin corregir: {count}. El motivo está en sus filas.";
        Separator =>
            "If Excel shows the sheet in one column, add --lang es to get semicolons.",
            "Si Excel muestra todo en una sola columna, agregá --lang en para usar comas.";
    }
}
