// The page's two languages. The API speaks English, so Spanish goes by its stable codes.

const preferred = [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages];

export const language = preferred.map((tag) => tag.split("-")[0]).find((tag) => tag === "es" || tag === "en") ?? "en";

/** The Spanish for each `data-words` in index.html. @type {Record<string, string>} */
const LABELS = {
  intro:
    "Un camión recorre una ruta de 1000 km y lleva los carteles adonde se los pide. Cada cartel que saca o pone cuesta K, y cada metro, C. ¿Cuál es el menor costo del trabajo?",
  token: "Este servicio pide un token",
  useToken: "Usarlo",
  instance: "Caso",
  help: "Pegá o soltá el texto del evaluador, o JSON. Una minúscula es un cartel que está; una mayúscula, uno que se pide.",
  solve: "Resolver",
  open: "Abrir un archivo",
  sample: "Ejemplo",
  clear: "Borrar",
  goToLine: "Ir a la línea",
  cost: "Costo mínimo",
  subtasks: "Subtareas que cumple",
  answer: "Tu respuesta",
  check: "Comprobar",
  route: "El recorrido",
  reading: "Seguí la línea desde arriba a la izquierda. Donde retrocede, el camión tuvo que ir antes a buscar un cartel.",
  zoom: "Tamaño real",
  steps: "Paso a paso",
  previous: "Anterior",
  page: "Página",
  next: "Siguiente",
  download: "Descargar el recorrido",
  copy: "Copiar el comando curl",
  credit: "Un problema de Laura Rivero, Olimpíada Informática Argentina (OIA) 2022.",
  api: "Referencia de la API",
};

/** @type {Record<string, string>} */
const MISTAKES = {
  spares_ignored: "se ignoran los repuestos con los que sale el camión",
  in_place_charged: "se cobran los carteles que ya están en su lugar",
  overlaps_counted_twice: "se cuentan dos veces los desvíos superpuestos de tipos distintos",
  one_long_detour: "se hace un solo desvío desde el primer faltante hasta el último",
  taken_as_sorted: "se supone que los ítems vienen ordenados por posición",
  end_left_out: "no se cuenta el viaje hasta el final de la ruta",
  no_detours: "el camión nunca retrocede, como si siempre tuviera el cartel que necesita",
  detour_miscounted: "un desvío suma su largo una o tres veces, en lugar de dos",
  types_pooled: "se mezclan los tipos, como si cualquier cartel sirviera",
  any_pair_left_alone: "se cancelan dos carteles de la misma posición aunque sean de tipos distintos",
  trip_for_each_sign: "se hace un viaje aparte por cada cartel que falta",
  short_at_zero: "el camión retrocede aunque le quedaba un cartel de ese tipo",
  spares_by_alphabet: "se le da cuantos[i] a la letra i del alfabeto y no a tipo[i]",
  cases_swapped: "se confunden las mayúsculas con las minúsculas",
  one_operation_a_sign: "se cobra una sola operación por cada cartel que se mueve",
  operations_left_out: "no se cobra sacar ni poner carteles",
  start_left_out: "no se cuenta el viaje desde el comienzo hasta el primer ítem",
  wrong_road_length: "la ruta no mide exactamente 1000000 de metros",
  costs_swapped: "se intercambian K y C",
  float_rounding: "el costo se guarda en un float, que lo redondea",
};

/** Each code's heading in English and Spanish. @type {Record<string, [string, string]>} */
const FAULTS = {
  unreachable: ["The service did not answer", "El servicio no respondió"],
  unauthorized: ["That is not the token", "Ese no es el token"],
  body_too_large: ["The input is too large", "La entrada es demasiado grande"],
  empty_input: ["The input is empty", "La entrada está vacía"],
  invalid_encoding: ["The input is not UTF-8 text", "La entrada no es texto UTF-8"],
  invalid_json: ["The JSON is malformed", "El JSON está mal formado"],
  unexpected_token: ["A value cannot be read", "Hay un valor que no se puede leer"],
  unexpected_end: ["The input ends early", "La entrada termina antes de tiempo"],
  trailing_text: ["There is text after the last item", "Sobra texto después del último ítem"],
  out_of_range: ["A number is out of range", "Hay un número fuera de rango"],
  not_whole: ["A number is not whole", "Hay un número que no es entero"],
  wrong_type: ["A value is of the wrong kind", "Hay un valor de otra clase que la esperada"],
  unknown_key: ["A key is unknown", "Hay una clave desconocida"],
  missing_key: ["A key is missing", "Falta una clave"],
  duplicate_key: ["A key is repeated", "Hay una clave repetida"],
  length_mismatch: ["The lengths disagree", "Los largos no coinciden"],
  not_a_letter: ["An item's type is not a letter", "El tipo de un ítem no es una letra"],
  invalid_type: ["Types are declared in upper case", "Los tipos se declaran en mayúscula"],
  duplicate_type: ["A type is declared twice", "Hay un tipo declarado dos veces"],
  undeclared_type: ["A type is not declared", "Hay un tipo sin declarar"],
  duplicate_position: ["Two signs share a position", "Hay dos carteles en la misma posición"],
  unbalanced: ["Standing and wanted signs differ in number", "No hay tantos carteles como se piden"],
};

/**
 * @typedef {object} Words
 * @property {string} working
 * @property {string} edited
 * @property {string} operations
 * @property {string} driving
 * @property {string} copied
 * @property {string} selected
 * @property {string[]} subtasks
 * @property {Record<string, string>} verdicts
 * @property {(cost: number) => string} solved
 * @property {(kilobytes: number) => string} held
 * @property {(pages: number, steps: number) => string} pages
 * @property {(from: string, to: string) => string} drive
 * @property {(from: string, to: string) => string} back
 * @property {(sign: string) => string} remove
 * @property {(sign: string) => string} install
 * @property {(english: string, mistakes: string[]) => string} hint
 * @property {(code: string, line?: number) => string} fault
 */

/** @type {Words} */
const ENGLISH = {
  working: "Working…",
  edited: "Changed: press Solve, or Ctrl+Enter.",
  operations: "Signs",
  driving: "Driving",
  copied: "Copied.",
  selected: "Selected: press Ctrl+C.",
  subtasks: ["N spares of every type", "Only type A", "N ≤ 1000", "Sorted by position", "Any instance"],
  verdicts: {
    accepted: "✓ Accepted: that is the least cost.",
    wrong_answer: "✗ Wrong answer.",
    presentation_error: "✗ Presentation error: write one integer, in plain digits.",
  },
  solved: (cost) => `Solved: ${cost}.`,
  held: (kilobytes) => `Only the start of these ${kilobytes} kB is shown. Clear it to type again. For curl, it must be in a file.`,
  pages: (pages, steps) => `of ${pages} (steps: ${steps})`,
  drive: (from, to) => `Drive from ${from} to ${to}`,
  back: (from, to) => `← Drive back from ${from} to ${to}`,
  remove: (sign) => `△ Remove sign ${sign}`,
  install: (sign) => `■ Install sign ${sign}`,
  hint: (english) => english,
  fault: (code, line) => (line ? `Line ${line}: ` : "") + (FAULTS[code]?.[0] ?? "The service refused the request"),
};

/** @type {Words} */
const SPANISH = {
  working: "Calculando…",
  edited: "Hay cambios: tocá Resolver, o Ctrl+Enter.",
  operations: "Carteles",
  driving: "Viaje",
  copied: "Copiado.",
  selected: "Seleccionado: presioná Ctrl+C.",
  subtasks: ["N repuestos de cada tipo", "Solo el tipo A", "N ≤ 1000", "Ordenado por posición", "Cualquier caso"],
  verdicts: {
    accepted: "✓ Correcto: ese es el costo mínimo.",
    wrong_answer: "✗ Respuesta incorrecta.",
    presentation_error: "✗ Error de presentación: escribí un solo entero, solo con dígitos.",
  },
  solved: (cost) => `Resuelto: ${cost}.`,
  held: (kilobytes) => `Se muestra solo el comienzo de estos ${kilobytes} kB. Borralo para volver a escribir. Para curl, tiene que estar en un archivo.`,
  pages: (pages, steps) => `de ${pages} (pasos: ${steps})`,
  drive: (from, to) => `Avanzar de ${from} a ${to}`,
  back: (from, to) => `← Retroceder de ${from} a ${to}`,
  remove: (sign) => `△ Remover un cartel ${sign}`,
  install: (sign) => `■ Colocar un cartel ${sign}`,
  hint: (_, mistakes) => `Ese número sale cuando ${mistakes.map((id) => MISTAKES[id]).join(". O cuando ")}.`,
  fault: (code, line) => (line ? `Línea ${line}: ` : "") + (FAULTS[code]?.[1] ?? "El servicio rechazó el pedido"),
};

export const words = language === "es" ? SPANISH : ENGLISH;

export function translate() {
  document.documentElement.lang = language;
  for (const element of language === "es" ? document.querySelectorAll("[data-words]") : []) {
    element.textContent = LABELS[element.getAttribute("data-words") ?? ""];
  }
}
