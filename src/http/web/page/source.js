// The instance as typed, pasted or dropped, and places in it.

import { $, make, the } from "./dom.js";
import { words } from "./words.js";

/** @typedef {{blob: Blob, text: string, name?: string}} Source */

/** A text area freezes the tab on much more than this, so a larger instance is held outside it. */
const EDITABLE = 60_000;

/** No more of a file is decoded than the service would take by default. */
const READABLE = 64 << 20;

const area = the("input", HTMLTextAreaElement);

/** @type {Source | null} */
let held = null;

/** @returns {Source} */
export const current = () => held ?? { blob: new Blob([area.value]), text: area.value };

/** @type {(text: string, file?: File) => void} */
export function load(text, file) {
  const large = text.length > EDITABLE;
  // A file is sent as its own bytes, so that the service judges its encoding.
  held = large || file ? { blob: file ?? new Blob([text]), text, name: file?.name ?? "instance.in" } : null;
  area.value = large ? `${text.slice(0, 600)}\n…` : text;
  area.readOnly = large;
  area.scrollTop = 0;
  $("held").hidden = !large;
  $("held").textContent = words.held(Math.round(text.length / 1000));
}

/**
 * By a byte-order mark, or by the zeros of Latin text in UTF-16.
 * @type {(bytes: Uint8Array) => string}
 */
function encodingOf([first, second]) {
  if (first === 0xff || second === 0) return "utf-16le";
  if (first === 0xfe || first === 0) return "utf-16be";
  return "utf-8";
}

/**
 * @param {() => void} replaced Called when a whole instance arrives.
 * @param {() => void} edited Called when the text is changed by hand.
 */
export function listen(replaced, edited) {
  /** @type {(text: string, file?: File) => void} */
  const take = (text, file) => {
    load(text, file);
    replaced();
  };
  /** @type {(file: File) => Promise<void>} */
  const open = async (file) => {
    const bytes = new Uint8Array(await file.slice(0, READABLE).arrayBuffer());
    take(new TextDecoder(encodingOf(bytes)).decode(bytes), file);
  };

  area.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    const whole = area.selectionEnd - area.selectionStart === area.value.length;
    if (!text || !(whole || area.readOnly || text.length > EDITABLE)) return;
    event.preventDefault();
    take(text);
  });
  area.addEventListener("input", () => {
    held = null;
    if (area.value.length > EDITABLE) take(area.value);
    else edited();
  });

  const picker = the("file", HTMLInputElement);
  $("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await open(picker.files[0]);
    picker.value = "";
  });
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
    else if (text) take(text);
  });

  $("sample").addEventListener("click", () => take(area.defaultValue));
  $("clear").addEventListener("click", () => {
    load("");
    edited();
    area.focus();
  });
}

/**
 * The text up to the value at a JSON pointer. An instance is flat, so a key and commas find it.
 * @type {(text: string, pointer: string) => string | undefined}
 */
function before(text, pointer) {
  const [, key, index] = pointer.split("/").map((part) => part.replaceAll("~1", "/").replaceAll("~0", "~"));
  let at = text.search(new RegExp(`"${key.replace(/\W/g, "\\$&")}"\\s*:`));
  if (at < 0) return undefined;
  if (index === undefined) return text.slice(0, at);
  at = text.indexOf("[", at);
  for (let commas = Number(index); commas > 0; commas--) at = text.indexOf(",", at + 1);
  return text.slice(0, at + 1 + text.slice(at + 1, at + 200).search(/\S/));
}

/**
 * Shows the line at fault among its neighbours, and returns its number.
 * @param {import("./api.js").Problem} problem
 * @returns {number | undefined}
 */
export function point({ line, pointer }) {
  const { text } = current();
  const ends = /\r\n|\r|\n/;
  const lead = pointer ? before(text, pointer)?.split(ends) : undefined;
  const number = line ?? lead?.length;
  $("error-lines").replaceChildren();
  $("error-go").hidden = number === undefined || area.readOnly;
  if (number === undefined) return undefined;

  const lines = text.split(ends, number + 2);
  const column = Math.max(0, (lead?.at(-1)?.length ?? 0) - 40);
  for (let at = Math.max(1, number - 2); at <= lines.length; at++) {
    const start = at === number ? column : 0;
    const shown = (start ? "…" : "") + lines[at - 1].slice(start, start + 100);
    $("error-lines").append(make(at === number ? "mark" : "div", `${String(at).padStart(6)} │ ${shown}`));
  }
  $("error-go").onclick = () => {
    const start = lines.slice(0, number - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
    area.scrollTop = (number - 3) * Number.parseFloat(getComputedStyle(area).lineHeight);
  };
  return number;
}
