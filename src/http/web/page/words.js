// The page's two languages. Errors and hints come from the API, which is asked for the same one.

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
  statement: "Enunciado (PDF)",
  api: "Referencia de la API",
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
 * @property {string} compressed
 * @property {string} empty
 * @property {string} howToFill
 * @property {string} tooLarge
 * @property {string} largestInstance
 * @property {string} unreachable
 * @property {string} busy
 * @property {string} tryAgain
 * @property {(status: number) => string} failed
 * @property {string} wrongToken
 * @property {string} refused
 * @property {(line: number) => string} refusedAt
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
  compressed: "This file is compressed, and cannot be shown. Clear it to type again.",
  empty: "The box is empty",
  howToFill: "Type or paste an instance, or press Sample.",
  tooLarge: "That is too large for this service",
  largestInstance: "The largest instance takes about 4 MB. Is it the right file?",
  unreachable: "The service did not answer",
  busy: "The service is busy",
  tryAgain: "Your instance is not at fault. Try again in a moment.",
  failed: (status) => `The service failed (HTTP ${status})`,
  wrongToken: "That is not the token",
  refused: "This cannot be solved",
  refusedAt: (line) => `Line ${line}: something is wrong here`,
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
  compressed: "Este archivo está comprimido, y no se puede mostrar. Borralo para volver a escribir.",
  empty: "El cuadro está vacío",
  howToFill: "Escribí o pegá un caso, o tocá Ejemplo.",
  tooLarge: "Es demasiado grande para este servicio",
  largestInstance: "El caso más grande ocupa unos 4 MB. ¿Es el archivo correcto?",
  unreachable: "El servicio no respondió",
  busy: "El servicio está ocupado",
  tryAgain: "No es culpa de tu caso. Probá de nuevo en un momento.",
  failed: (status) => `El servicio falló (HTTP ${status})`,
  wrongToken: "Ese no es el token",
  refused: "No se puede resolver",
  refusedAt: (line) => `Línea ${line}: acá hay un error`,
};

const labels = [...document.querySelectorAll("[data-words]")].map((element) => ({
  element,
  en: element.textContent,
  es: LABELS[element.getAttribute("data-words") ?? ""],
}));

/** @type {"en" | "es"} */
export let language = "en";
export let words = ENGLISH;

/** By `?lang=`, or else by the browser. */
export function setLanguage() {
  const preferred = [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages];
  language = preferred.map((tag) => tag.split("-")[0]).find((tag) => tag === "es" || tag === "en") ?? "en";
  words = language === "es" ? SPANISH : ENGLISH;
  document.documentElement.lang = language;
  for (const label of labels) label.element.textContent = label[language];
}
