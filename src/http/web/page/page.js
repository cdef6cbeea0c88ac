// Solves what is in the form, and shows the result or the fault.

import { credentials, curl, post, Refusal } from "./api.js";
import { $, make, onSubmit, the } from "./dom.js";
import * as source from "./source.js";
import { showRoute } from "./steps.js";
import { translate, words } from "./words.js";

/**
 * @typedef {{K: number, C: number, subtasks: number[]}} Details
 * @typedef {{cost: number, distance: number, operations: number, details: Details}} Solution
 */

/** Aborted when the instance changes, so that a late reply cannot describe an old one. */
let requests = new AbortController();

function forget() {
  requests.abort();
  requests = new AbortController();
  $("verdict").textContent = $("hint").textContent = $("copied").textContent = "";
  $("status").textContent = words.edited;
  $("result").classList.add("stale");
}

async function solve() {
  forget();
  const { blob, text, name } = source.current();
  const { signal } = requests;
  $("status").textContent = words.working;
  const solution = await (await post("v1/solve?format=json&details=true", blob, signal)).json();
  const svg = await (await post("v1/solve?format=svg", blob, signal)).text();
  showCost(solution);
  showDiagram(svg);
  showRoute();
  $("curl").textContent = curl(name ? `@${name}` : text.trim().replace(/\s+/g, " "));
  $("error").hidden = $("token-form").hidden = true;
  $("result").hidden = false;
  $("result").classList.remove("stale");
  $("status").textContent = words.solved(solution.cost);
  showRoute(await (await post("v1/solve?format=text&route=true", blob, signal)).arrayBuffer());
}

/** @param {Solution} solution */
function showCost({ cost, distance, operations, details }) {
  $("cost").textContent = String(cost);
  $("parts").replaceChildren(
    make("li", `${words.operations}: ${details.K} × ${operations} = ${details.K * operations}`),
    make("li", `${words.driving}: ${details.C} × ${distance} m = ${details.C * distance}`),
  );
  $("subtasks").replaceChildren(
    ...words.subtasks.map((condition, index) => {
      const fits = details.subtasks.includes(index + 1);
      return make("li", `${fits ? "✓" : "✗"} ${index + 1}. ${condition}`, fits ? "good" : "faint");
    }),
  );
}

/** @param {string} svg */
function showDiagram(svg) {
  const image = the("diagram", HTMLImageElement);
  URL.revokeObjectURL(image.src);
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  image.alt = svg.match(/<desc>(.*)<\/desc>/)?.[1] ?? "";
}

async function check() {
  if ($("result").classList.contains("stale")) await solve();
  const form = new FormData();
  form.append("input", source.current().blob);
  form.append("output", the("answer", HTMLInputElement).value);
  /** @type {{verdict: string, hint?: string}} */
  const { verdict, hint } = await (await post("v1/check", form, requests.signal)).json();
  $("verdict").textContent = words.verdicts[verdict];
  $("verdict").className = verdict === "accepted" ? "good" : "wrong";
  $("hint").textContent = hint ?? "";
}

async function copy() {
  // Browsers offer the clipboard only on HTTPS and localhost. Elsewhere, the selection is ready to copy.
  getSelection()?.selectAllChildren($("curl"));
  try {
    await navigator.clipboard.writeText($("curl").textContent ?? "");
    $("copied").textContent = words.copied;
  } catch {
    $("copied").textContent = words.selected;
  }
}

/** @type {(code: string, line?: number) => string} */
function heading(code, line) {
  if (code === "unreachable" || code === "no_replica") return words.unreachable;
  if (code === "unauthorized") return words.wrongToken;
  return line ? words.refusedAt(line) : words.refused;
}

/** @param {unknown} error */
function fail(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  const problem = error instanceof Refusal ? error.problem : { code: "unreachable", detail: "" };
  $("status").textContent = "";
  $("result").hidden = true;
  const asksForToken = problem.code === "unauthorized";
  $("token-form").hidden = !asksForToken;
  $("error").hidden = asksForToken && !credentials.token;
  const line = source.point(problem);
  $("error-title").textContent = heading(problem.code, line);
  $("error-detail").textContent = asksForToken ? "" : [problem.pointer, problem.detail].filter(Boolean).join(": ");
  if (asksForToken) $("token").focus();
  else $("error").scrollIntoView({ block: "nearest" });
}

const solveOrFail = () => solve().catch(fail);

translate();
source.listen(solveOrFail, forget);
onSubmit("solve-form", solveOrFail);
onSubmit("check-form", () => check().catch(fail));
onSubmit("token-form", () => {
  credentials.token = the("token", HTMLInputElement).value.trim();
  solveOrFail();
});
$("input").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) solveOrFail();
});
$("copy").addEventListener("click", copy);
$("zoom").addEventListener("click", () => {
  $("zoom").ariaPressed = String($("diagram").classList.toggle("zoomed"));
});
solveOrFail();
