// The instance in the form, as typed, pasted, opened or dropped.

import { READABLE, textOf } from "./bytes.js";
import { $, the } from "./dom.js";
import * as undo from "./undo.js";
import { words } from "./words.js";

/**
 * @typedef {object} Source
 * @property {Blob} blob What is sent. For a file it is the bytes as they were opened, so that the service judges their encoding.
 * @property {string} text
 * @property {string} [name] Its file, or a name for one if it is too long for a command line.
 */

/** A text area freezes the tab on much more than this, so a larger instance is held outside it. */
const EDITABLE = 60_000;

/** Its key in the tab's storage, which outlives a reload. */
const SAVED = `instance ${location.pathname}`;

const area = the("input", HTMLTextAreaElement);

/** @type {(text: string) => Source} */
const typed = (text) => ({ blob: new Blob([text]), text, name: text.length > EDITABLE ? "instance.in" : undefined });

let source = typed(saved() ?? area.defaultValue);

/** What the box had when `source` was made. Anything that was typed before this script ran is an edit of that. */
let shown = area.defaultValue;

/**
 * The same object, until the form changes. It looks at the box, because a browser can change that with no event.
 * @returns {Source}
 */
export function current() {
  if (area.value !== shown) {
    undo.record(source, area.value);
    adopt(typed(area.value));
  }
  return source;
}

/** @param {Source} next What the box now stands for. */
function adopt(next) {
  source = next;
  shown = area.value;
  // A browser may refuse a large text, or any. An older one must not come back in its place.
  try {
    sessionStorage.setItem(SAVED, "");
    sessionStorage.setItem(SAVED, source.text);
  } catch {}
}

/** @returns {string | null} */
function saved() {
  try {
    return sessionStorage.getItem(SAVED);
  } catch {
    return null;
  }
}

/** @param {Source} next */
function show(next) {
  const isLarge = next.text.length > EDITABLE;
  area.value = isLarge ? "" : next.text;
  area.placeholder = isLarge ? `${next.text.slice(0, 600)}\n…` : "";
  area.readOnly = isLarge || (!next.text && next.blob.size > 0);
  adopt(next);
  explain();
}

/** @param {Source} next */
function replace(next) {
  const before = current();
  undo.endStep();
  if (before.text !== next.text || before.name) undo.record(before);
  show(next);
  area.scrollTop = 0;
}

/** Shows an earlier text, with the caret where it differs. @param {Source} earlier */
function restore(earlier) {
  const later = area.value;
  // As a new object, it is not taken for one that was sent before.
  show({ ...earlier });
  const text = area.value;
  let same = 0;
  while (same < text.length && text.at(-1 - same) === later.at(-1 - same)) same++;
  area.setSelectionRange(text.length - same, text.length - same);
}

/** Says why the box cannot be edited, if it cannot. */
export function explain() {
  $("held").hidden = !area.readOnly;
  $("held").textContent = source.text ? words.held(Math.round(source.text.length / 1000)) : words.compressed;
}

/**
 * @param {object} on
 * @param {() => void} on.replaced A whole instance has arrived.
 * @param {() => void} on.edited The text has changed in any other way.
 * @param {() => void} on.tooLarge A file was not opened.
 */
export function listen({ replaced, edited, tooLarge }) {
  /** @type {(next: Source) => void} */
  const take = (next) => {
    replace(next);
    replaced();
  };
  /** @type {(file: File) => Promise<void>} */
  const open = async (file) => {
    if (file.size > READABLE) return tooLarge();
    const bytes = await file.arrayBuffer();
    take({ blob: new Blob([bytes]), text: await textOf(bytes), name: file.name });
  };
  show(current());

  let isPastingAll = false;
  area.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    isPastingAll = area.selectionEnd - area.selectionStart === area.value.length;
    if (!text || !(area.readOnly || text.length > EDITABLE)) return;
    event.preventDefault();
    take(typed(text));
  });
  area.addEventListener("input", (event) => {
    if (area.value.length > EDITABLE) {
      show(current());
      replaced();
    } else if (isPastingAll && event instanceof InputEvent && event.inputType === "insertFromPaste") replaced();
    else edited();
  });
  undo.listen(current, (earlier) => {
    restore(earlier);
    edited();
  });

  const picker = the("file", HTMLInputElement);
  $("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await open(picker.files[0]);
    picker.value = "";
  });
  /** Text that is dropped on another field is that field's. @type {(event: DragEvent) => boolean} */
  const isForAField = (event) => event.target instanceof HTMLInputElement && !event.dataTransfer?.types.includes("Files");
  // Nothing that is dragged from the page itself is an instance, and nor is a link.
  document.addEventListener("dragstart", (event) => event.preventDefault());
  document.addEventListener("dragover", (event) => {
    if (document.body.classList.toggle("dropping", !isForAField(event))) event.preventDefault();
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (isForAField(event)) return;
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    const text = event.dataTransfer?.getData("text");
    if (file) open(file);
    else if (text && !event.dataTransfer?.types.includes("text/uri-list")) take(typed(text));
  });

  $("sample").addEventListener("click", () => take(typed(area.defaultValue)));
  $("clear").addEventListener("click", () => {
    replace(typed(""));
    edited();
    area.focus();
  });
}
