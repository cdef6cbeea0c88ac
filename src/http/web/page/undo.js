// The box's one history, for what is typed and for what replaces it alike. Only a change to the text begins
// a step, so a key that changes nothing cannot hide one.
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

/** The kind of the last change, if more of that kind may join its step. */
let run = "";

/**
 * A run of single characters that are typed, or deleted, is one step.
 * @param {Source} before What a change has just taken out of the form.
 * @param {string} [after] The box's text, if the change is an edit.
 */
export function record(before, after) {
  const kind = after === undefined ? "" : kindOf(before.text, after, area.selectionEnd);
  if (!kind || kind !== run) past.push(before);
  run = kind;
  future.length = 0;
}

/** @type {(before: string, after: string, caret: number) => string} */
function kindOf(before, after, caret) {
  if (after.slice(0, caret - 1) + after.slice(caret) === before) return "insert";
  return before.slice(0, caret) + before.slice(caret + 1) === after ? "delete" : "";
}

/** The next change is a step of its own. */
export function endStep() {
  run = "";
}

/** @type {(current: () => Source, restore: (source: Source) => void) => void} */
export function listen(current, restore) {
  /** @type {(event: Event, isRedo: boolean) => void} */
  const travel = (event, isRedo) => {
    event.preventDefault();
    const now = current();
    endStep();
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
  // A menu or a gesture asks in this way. The browser has one history for all the fields, and aims at the last that it changed.
  /** @param {InputEvent} event */
  const onRequest = (event) => {
    if (!event.inputType.startsWith("history")) return;
    if (!(document.activeElement instanceof HTMLInputElement)) travel(event, event.inputType === "historyRedo");
    else if (event.target !== document.activeElement) event.preventDefault();
  };
  document.addEventListener("beforeinput", onRequest, { capture: true });
  for (const type of ["pointerdown", "blur"]) area.addEventListener(type, endStep);
}
