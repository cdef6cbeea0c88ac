// The box's one history, for what is typed and for what replaces it alike.
//
// The browser's own cannot serve. Setting the value empties it, `insertText` takes minutes for
// thousands of lines, and Chromium 156 garbles the text when it undoes a paste or `insertHTML`.

import { the } from "./dom.js";

/** @typedef {import("./source.js").Source} Source */

const area = the("input", HTMLTextAreaElement);

/** @type {Source[]} */
const past = [];

/** @type {Source[]} */
const future = [];

/** The kind of key that the last change came from, if more of them may join its step. */
let run = "";
let joinsLastStep = false;

/** @param {Source} before What a change has just taken out of the form. */
export function record(before) {
  if (!joinsLastStep) past.push(before);
  joinsLastStep = false;
  future.length = 0;
}

/** The next change is a step of its own. */
export function endStep() {
  run = "";
  joinsLastStep = false;
}

/** @type {(current: () => Source, restore: (source: Source) => void) => void} */
export function listen(current, restore) {
  /** @type {(event: Event, isRedo: boolean) => void} */
  const travel = (event, isRedo) => {
    event.preventDefault();
    endStep();
    const now = current();
    const [from, to] = isRedo ? [future, past] : [past, future];
    const next = from.pop();
    if (!next) return;
    to.push(now);
    restore(next);
  };
  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (isShortcut || /^(arrow|home|end|page)/.test(key)) endStep();
    if (!isShortcut || event.target instanceof HTMLInputElement) return;
    if (key === "z" || (key === "y" && event.ctrlKey)) travel(event, key === "y" || event.shiftKey);
  });
  area.addEventListener("beforeinput", (event) => {
    // A menu or a gesture asks in this way.
    if (event.inputType.startsWith("history")) return travel(event, event.inputType === "historyRedo");
    const kind = event.inputType.match(/^(insert(?=Text|LineBreak|Composition)|deleteContent)/)?.[0] ?? "";
    joinsLastStep = kind !== "" && kind === run && area.selectionStart === area.selectionEnd;
    run = kind;
  });
  for (const type of ["pointerdown", "blur"]) area.addEventListener(type, endStep);
}
