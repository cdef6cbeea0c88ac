// Shows a failure: what is at fault, and the line if there is one.

import { $, make, the } from "./dom.js";
import { words } from "./words.js";

/** @typedef {import("./api.js").Problem} Problem */

const area = the("input", HTMLTextAreaElement);

/** @type {(problem: Problem, text: string) => void} */
export function showFault(problem, text) {
  const asksForToken = problem.status === 401;
  $("token-form").hidden = !asksForToken;
  $("error").hidden = asksForToken;
  if (asksForToken) {
    $("token").focus();
    $("token-form").scrollIntoView({ block: "nearest" });
    return;
  }
  const [title, detail] = describe(problem, point(problem, text));
  $("error-title").textContent = title;
  $("error-detail").textContent = detail;
  $("error").scrollIntoView({ block: "nearest" });
}

export function hideFault() {
  $("error").hidden = $("token-form").hidden = true;
}

/**
 * A title and a detail. The service's own words are for a fault inside the instance.
 * @type {(problem: Problem, line?: number) => [string, string]}
 */
export function describe({ status, code, detail, pointer }, line) {
  if (code === "empty_input") return [words.empty, words.howToFill];
  if (status === 413) return [words.tooLarge, words.largestInstance];
  if (code && (status === 400 || status === 422)) {
    return [line ? words.refusedAt(line) : words.refused, [pointer, detail].filter(Boolean).join(": ")];
  }
  if (!status || code === "no_replica") return [words.unreachable, words.tryAgain];
  if (status === 503) return [words.busy, words.tryAgain];
  return [words.failed(status), detail ?? words.tryAgain];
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
 * @param {Problem} problem
 * @param {string} text
 * @returns {number | undefined}
 */
function point({ line, pointer }, text) {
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
    // The box may have been edited since.
    const now = area.value.split("\n", number);
    const start = now.slice(0, number - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (now[number - 1]?.length ?? 0));
    area.scrollTop = (number - 3) * Number.parseFloat(getComputedStyle(area).lineHeight);
  };
  return number;
}
