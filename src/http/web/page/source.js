// The instance in the form, as typed, pasted, opened or dropped.

import { READABLE, textOf } from "./bytes.js";
import { $, the } from "./dom.js";
import { words } from "./words.js";

/**
 * @typedef {object} Source
 * @property {Blob} blob What is sent. For a file it is the bytes as they were opened, so that the service judges their encoding.
 * @property {string} text
 * @property {string} [name] Its file, or a name for one if it is too long for a command line.
 */

/** A text area freezes the tab on much more than this, so a larger instance is held outside it. */
const EDITABLE = 60_000;

const area = the("input", HTMLTextAreaElement);

/** @type {(text: string) => Source} */
const typed = (text) => ({ blob: new Blob([text]), text, name: text.length > EDITABLE ? "instance.in" : undefined });

let source = typed(area.value);

/** What the box had when `source` was made. */
let shown = area.value;

/** The last replacement, to undo. The browser undoes only what it did itself. @type {{before: Source, after: string} | null} */
let replacement = null;

/**
 * The same object, until the form changes. It looks at the box, because a browser can change that with no event.
 * @returns {Source}
 */
export function current() {
  if (area.value !== shown) {
    shown = area.value;
    source = typed(shown);
  }
  return source;
}

/** @param {Source} next */
function replace(next) {
  const before = current();
  const isLarge = next.text.length > EDITABLE;
  area.value = isLarge ? "" : next.text;
  // As a value, a browser would restore this after Back as if it were the instance.
  area.placeholder = isLarge ? `${next.text.slice(0, 600)}\n…` : "";
  area.readOnly = isLarge || (!next.text && next.blob.size > 0);
  area.scrollTop = 0;
  source = next;
  shown = area.value;
  replacement = { before, after: shown };
  explain();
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

  let isPastingAll = false;
  area.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    isPastingAll = area.selectionEnd - area.selectionStart === area.value.length;
    if (!text || !(area.readOnly || text.length > EDITABLE)) return;
    event.preventDefault();
    take(typed(text));
  });
  area.addEventListener("input", (event) => {
    if (area.value.length > EDITABLE) take(typed(area.value));
    else if (isPastingAll && event instanceof InputEvent && event.inputType === "insertFromPaste") replaced();
    else edited();
  });
  document.addEventListener("keydown", (event) => {
    const isUndo = event.key === "z" && (event.ctrlKey || event.metaKey) && !(event.target instanceof HTMLInputElement);
    if (!isUndo || replacement?.after !== area.value) return;
    event.preventDefault();
    take(replacement.before);
    replacement = null;
  });

  const picker = the("file", HTMLInputElement);
  $("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await open(picker.files[0]);
    picker.value = "";
  });
  // Nothing that is dragged from the page itself is an instance, and nor is a link.
  document.addEventListener("dragstart", (event) => event.preventDefault());
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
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
