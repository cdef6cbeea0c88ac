//! What `vial grade` says about a class.

use std::io;

messages! {
    /// Why a student's folder or file gives no score, and what to do. `file` is a name with no folder.
    enum LeftOut {
        Archive(file: String) =>
            "{file} is an archive. Unpack it, and grade again.",
            "{file} es un archivo comprimido. Descomprimilo, y volvé a corregir.";
        SavedAsText { file: String, name: String } =>
            "{file} was saved as a text file. Rename it to {name}.",
            "{file} se guardó como archivo de texto. Cambiale el nombre a {name}.";
        InC(file: String) =>
            "{file} is named as C, which is not graded. To grade it as C++, rename it to end in .cpp.",
            "{file} tiene nombre de C, que no se corrige. Para corregirlo como C++, \
             cambiale el nombre para que termine en .cpp.";
        Unreadable { file: String, error: io::Error } =>
            "{file} cannot be opened: {error}.",
            "No se puede abrir {file}: {error}.";
        Link(file: String) =>
            "{file} is a link to a folder, which is not followed. Give it to vial grade by name.",
            "{file} es un enlace a una carpeta, y no se sigue. Pasáselo a vial grade por su nombre.";
        MadeByATool { file: String, marker: &'static str } =>
            "{file} has {marker}, so it was taken for a tool's folder and not searched. \
             If a solution is in it, move that out.",
            "{file} tiene {marker}, así que se tomó como carpeta de una herramienta y no se \
             revisó. Si hay una solución adentro, sacala de ahí.";
        NotASource(file: String) =>
            "{file} is not a .cpp, .java or .py file. If it is a program in one of those \
             languages, rename it. If not, ask for the source.",
            "{file} no es un archivo .cpp, .java ni .py. Si es un programa en uno de esos \
             lenguajes, cambiale el nombre. Si no, pedí el código fuente.";
        Empty =>
            "The folder is empty, but for any hidden files and the kit's. Ask for the solution.",
            "La carpeta está vacía, sin contar los archivos ocultos ni los del kit. Pedí la solución.";
    }

    enum ClassSummary {
        Passed { passed: usize, rows: usize } =>
            "Submissions that passed every test: {passed} of {rows}.",
            "Entregas que pasaron todos los casos: {passed} de {rows}.";
        NotGraded(count: usize) =>
            "Not graded: {count}. Their rows say why.",
            "Sin corregir: {count}. El motivo está en sus filas.";
    }
}
