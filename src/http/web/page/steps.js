// The route's steps, a page at a time. They stay as bytes, and only one page is ever decoded.

import { $, make, the } from "./dom.js";
import { words } from "./words.js";

const PAGE = 30;
const NEWLINE = 10;

const field = the("page", HTMLInputElement);
let bytes = new Uint8Array();

/** Where each page starts, and then where the last ends. @type {number[]} */
let starts = [];

/** @param {ArrayBuffer} route The reply of `?route=true&format=text`, or nothing while it loads. */
export function showRoute(route = new ArrayBuffer(0)) {
  bytes = new Uint8Array(route);
  starts = [];
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE) + 1; at > 0 && at < bytes.length; at = bytes.indexOf(NEWLINE, at) + 1) {
    if (count++ % PAGE === 0) starts.push(at);
  }
  $("pages").textContent = count ? words.pages(starts.length, count) : words.working;
  $("pager").hidden = starts.length === 1;
  $("download").ariaDisabled = String(count === 0);
  starts.push(bytes.length);
  turnTo(1);
}

/** @param {number} wanted */
function turnTo(wanted) {
  const last = Math.max(1, starts.length - 1);
  const page = Math.min(Math.max(1, Math.floor(wanted) || 1), last);
  const lines = new TextDecoder().decode(bytes.subarray(starts[page - 1], starts[page])).split("\n");
  the("steps", HTMLOListElement).start = (page - 1) * PAGE + 1;
  $("steps").replaceChildren(...lines.slice(0, -1).map(describe));
  Object.assign(field, { value: page, max: last });
  // Unlike `disabled`, this leaves the keyboard's focus where it is.
  $("previous").ariaDisabled = String(page === 1);
  $("next").ariaDisabled = String(page === last);
}

/** @type {(line: string) => HTMLElement} */
function describe(line) {
  const [, verb, , from, sign, to] = line.split(" ");
  if (verb === "Remover") return make("li", words.remove(sign));
  if (verb === "Colocar") return make("li", words.install(sign));
  return Number(to) < Number(from) ? make("li", words.back(from, to), "back") : make("li", words.drive(from, to));
}

$("previous").addEventListener("click", () => turnTo(field.valueAsNumber - 1));
$("next").addEventListener("click", () => turnTo(field.valueAsNumber + 1));
field.addEventListener("change", () => turnTo(field.valueAsNumber));
$("download").addEventListener("click", () => {
  if (bytes.length === 0) return;
  const href = URL.createObjectURL(new Blob([bytes], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: "route.txt" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
});
