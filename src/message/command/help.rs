//! The commands' help in Spanish. The English is in the doc comments of `cli/`, where clap reads it.

// The headings, and the labels of what is said in brackets after a flag.
pub(crate) const USAGE: &str = "Uso:";
pub(crate) const SUBCOMMANDS: &str = "Comandos";
pub(crate) const ARGUMENTS: &str = "Argumentos";
pub(crate) const OPTIONS: &str = "Opciones";
pub(crate) const VARIABLE: &str = "variable";
pub(crate) const DEFAULT: &str = "por defecto";
pub(crate) const VALUES: &str = "valores";

pub(crate) struct CommandHelp {
    name: &'static str,
    pub about: &'static str,
    /// What follows the list of flags.
    pub after: &'static str,
    /// By the name of the argument's field.
    pub arguments: &'static [(&'static str, &'static str)],
}

pub(crate) fn command(name: &str) -> Option<&'static CommandHelp> {
    COMMANDS.iter().find(|command| command.name == name)
}

pub(crate) fn argument(command_name: &str, id: &str) -> Option<&'static str> {
    look_up(command(command_name)?.arguments, id).or_else(|| look_up(SHARED_ARGUMENTS, id))
}

pub(crate) fn placeholder(english: &str) -> Option<&'static str> {
    look_up(PLACEHOLDERS, english)
}

fn look_up(table: &[(&str, &'static str)], key: &str) -> Option<&'static str> {
    let (_, value) = table.iter().find(|(known, _)| *known == key)?;
    Some(value)
}

const PLACEHOLDERS: &[(&str, &str)] = &[
    ("FILE|DIR", "ARCHIVO|CARPETA"),
    ("DIR|FILE.zip", "CARPETA|ARCHIVO.zip"),
    ("LANGUAGE", "LENGUAJE"),
    ("ADDR", "DIRECCIÓN"),
    ("ANSWER", "RESPUESTA"),
    ("COMMAND", "COMANDO"),
    ("DIR", "CARPETA"),
    ("FILE", "ARCHIVO"),
    ("FORMAT", "FORMATO"),
    ("INPUT", "ENTRADA"),
    ("JUDGE", "JUEZ"),
    ("LANG", "IDIOMA"),
    ("MIB", "MIB"),
    ("N", "N"),
    ("NAME", "NOMBRE"),
    ("OPTIONS", "OPCIONES"),
    ("OUTPUT", "SALIDA"),
    ("SECONDS", "SEGUNDOS"),
    ("SEED", "SEMILLA"),
    ("URL", "URL"),
];

#[rustfmt::skip]
const SHARED_ARGUMENTS: &[(&str, &str)] = &[
    ("help", "Muestra esta ayuda"),
    ("lang", "El idioma de los mensajes: es o en [por defecto: el del sistema]"),
    ("format", "El formato del resultado"),
    ("seed", "La semilla de los casos. La que se usa por defecto, 2022, es pública: \
              para un certamen elegí un texto largo y secreto"),
    ("seed_file", "Lee la semilla de este archivo"),
    ("edition", "La edición de los casos. Un certamen que ya empezó tiene que mantener la suya"),
];

#[rustfmt::skip]
const COMMANDS: &[CommandHelp] = &[
    CommandHelp {
        name: "vial",
        about: "Servicio HTTP que resuelve y corrige \"Señalizando un camino...\", \
                de Laura Rivero (OIA 2022, problema vial)",
        after: "Para iniciar el servicio: vial serve. Después:
  curl --data-binary '9 4 1 1  A 0  10 A  30 a' http://127.0.0.1:8080/v1/solve

Para practicar el problema: vial kit cpp, vial kit java o vial kit python.
El --help de cada comando trae ejemplos.",
        arguments: &[("version", "Muestra la versión")],
    },
    CommandHelp {
        name: "help",
        about: "Muestra esta ayuda, o la de un comando",
        after: "",
        arguments: &[],
    },
    CommandHelp {
        name: "serve",
        about: "Inicia el servicio HTTP. Su ayuda está en inglés",
        after: "",
        arguments: &[],
    },
    CommandHelp {
        name: "kit",
        about: "Escribe el enunciado y un archivo para empezar",
        after: "Nunca pisa un archivo.

Ejemplos:
  vial kit cpp
  vial kit python --whole-program --out practica",
        arguments: &[
            ("language", "El lenguaje en el que vas a programar"),
            ("out", "La carpeta donde escribir; si no existe, se crea [por defecto: la actual]"),
            ("whole_program", "Empieza con un programa que lee la entrada, y no con la función del certamen"),
        ],
    },
    CommandHelp {
        name: "grade",
        about: "Corre tu solución con los casos de prueba y le pone puntaje. No la aísla",
        after: "Un ARCHIVO es de C++, Java o Python: la función, o un programa completo.
Con varios archivos, o con una carpeta, sale una fila por archivo.
Un COMANDO lee un caso de la entrada estándar y escribe el costo.
Todo corre con tus permisos: corregí solo código en el que confíes.
El código de salida es 0 si pasó todos los casos que se corrieron, y 1 si no.

Ejemplos:
  vial grade vial.cpp
  vial grade vial.cpp --input ejemplo.in
  vial grade vial.py --subtask 2 --save caso.in
  vial grade curso/ --format csv > notas.csv
  vial grade -- ./solucion",
        arguments: &[
            ("paths", "Archivos fuente o carpetas, o un solo programa sin argumentos"),
            ("command", "Un programa y sus argumentos"),
            ("input", "Corre un caso tuyo, y muestra lo que escribe el programa"),
            ("test", "Corre el caso de prueba con este nombre, y muestra lo que escribe el programa"),
            ("subtask", "Corre los casos de esta subtarea"),
            ("save", "Guarda el caso más chico en el que falla, listo para --input"),
            ("function", "Corrige el archivo como función, aunque su main lea la entrada"),
            ("whole_program", "Corrige el archivo como programa completo, aunque tenga la función"),
            ("all", "Corre todos los casos, aunque sus subtareas ya se hayan perdido por tiempo"),
            ("verbose", "Muestra los comandos que compilan y ejecutan el archivo"),
            ("time_limit", "Tiempo de procesador para cada caso [por defecto: 2, o 4 en Java y Python]"),
            ("memory_limit", "Memoria en uso; la pila puede ocuparla toda"),
            ("shrink_time", "Tiempo para buscar un caso chico en el que falle"),
        ],
    },
    CommandHelp {
        name: "solve",
        about: "Escribe el costo mínimo de un caso, como el evaluador del enunciado",
        after: "Ejemplos:
  vial solve < ejemplo.in
  vial solve ejemplo.in --route
  vial solve ejemplo.json --route --format json
  vial solve ejemplo.in --format svg > recorrido.svg
  echo '9 4 1 1  A 0  10 A  30 a' | vial solve",
        arguments: &[
            ("file", "El caso, como en el enunciado o en JSON; - es la entrada estándar"),
            ("route", "Agrega los pasos de un recorrido óptimo"),
            ("details", "Agrega datos del caso al JSON"),
        ],
    },
    CommandHelp {
        name: "validate",
        about: "Termina con 0 solo si cualquier programa puede leer los casos de prueba",
        after: "Ejemplos:
  vial validate ejemplo.in
  vial validate --subtask 3 < ejemplo.in
  vial validate casos/",
        arguments: &[
            ("paths", "Casos, como en el enunciado o en JSON; - es la entrada estándar. \
                       En una carpeta se buscan *.in, *.json e input*.txt"),
            ("subtask", "Exige además que cada caso sea de esta subtarea"),
        ],
    },
    CommandHelp {
        name: "check",
        about: "Corrige una salida, un recorrido o las dos cosas",
        after: "Códigos de salida: 0 correcto, 1 respuesta incorrecta, 2 formato incorrecto, 3 falla del juez.
La salida estándar se le puede mostrar a quien compite, salvo en JSON. La pista va a la salida de errores.

Ejemplos:
  vial check ejemplo.in salida.txt
  vial check ejemplo.in salida.txt ejemplo.out
  vial check ejemplo.in --route recorrido.txt",
        arguments: &[
            ("input", "El caso"),
            ("output", "Lo que escribió el programa; - es la entrada estándar"),
            ("answer", "La respuesta del juez, que tiene que coincidir con la nuestra"),
            ("route", "Un recorrido para revisar, en texto o en JSON"),
        ],
    },
    CommandHelp {
        name: "tests",
        about: "Escribe los casos de prueba como NOMBRE.in y NOMBRE.ans",
        after: "Ejemplos:
  vial tests casos
  vial tests casos --seed 'un secreto largo' --force",
        arguments: &[
            ("dir", "La carpeta donde escribir; si no existe, se crea"),
            ("force", "Reemplaza los archivos de igual nombre que tengan otro contenido"),
        ],
    },
    CommandHelp {
        name: "package",
        about: "Escribe el problema como paquete para un juez en línea",
        after: "Ejemplos:
  vial package kattis --out vial
  vial package cms --whole-program --out vial
  vial package oiaj --out vial.zip --seed 'un secreto largo'
  vial package dmoj --out problems/vial --checker http://127.0.0.1:8080",
        arguments: &[
            ("judge", "El juez para el que es el paquete"),
            ("out", "Una carpeta nueva o vacía, o un archivo terminado en .zip"),
            ("whole_program", "Pide programas completos en cualquier lenguaje, y no la función del certamen. \
                               En domjudge es siempre así, y en oiaj nunca"),
            ("force", "Reemplaza el zip, o los archivos del paquete en la carpeta. No borra nada más, \
                       y conserva los ajustes que el manual te pide editar"),
            ("checker", "Para DMOJ: agrega un checker que le pide cada veredicto al servicio de esta dirección"),
        ],
    },
    CommandHelp {
        name: "health",
        about: "Termina con 0 si el servicio de esta máquina responde en /healthz",
        after: "Ejemplo:\n  vial health --listen 127.0.0.1:8080",
        arguments: &[("listen", "Dónde escucha el servicio. Sin puerto se usa $PORT, o si no 8080")],
    },
];
