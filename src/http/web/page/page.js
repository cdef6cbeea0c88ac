// Solves what is in the form, and shows the result or the fault.
//
// A result or a verdict is tied to what it was made from, and is current only while the form has that.

import { credentials, curl, post, Refusal } from "./api.js";
import { decode } from "./bytes.js";
import { $, make, onSubmit, the } from "./dom.js";
import { hideFault, showFault } from "./fault.js";
import * as source from "./source.js";
import { showRoute } from "./steps.js";
import { setLanguage, words } from "./words.js";

/**
 * @typedef {{K: number, C: number, subtasks: number[]}} Details
 * @typedef {{cost: number, distance: number, operations: number, details: Details}} Solution
 */

const answer = the("answer", HTMLInputElement);

/** The instance that was last sent, and what stops its requests. */
let sent = { instance: source.current(), requests: new AbortController() };

/** What the result was made from. @type {source.Source | null} */
let solved = null;

/** What the verdict was made from. @type {{instance: source.Source, output: string} | null} */
let judged = null;

/** Applies the rule. It is called on every change to the form, and on every reply. */
function refresh() {
  const instance = source.current();
  if (instance !== sent.instance) {
    sent.requests.abort();
    $("status").textContent = words.edited;
  }
  $("error").classList.toggle("stale", instance !== sent.instance);
  $("result").classList.toggle("stale", instance !== solved);
  if (judged?.instance !== instance || judged.output !== answer.value) {
    $("verdict").textContent = $("hint").textContent = "";
  }
}

/**
 * The reply about the instance that was last sent. It fails if the form has changed meanwhile.
 * @type {(path: string, body?: FormData) => Promise<ArrayBuffer>}
 */
async function ask(path, body) {
  const { instance, requests } = sent;
  const [outcome] = await Promise.allSettled([post(path, body ?? instance.blob, requests.signal)]);
  refresh();
  requests.signal.throwIfAborted();
  if (outcome.status === "fulfilled") return outcome.value;
  throw outcome.reason instanceof Refusal ? outcome.reason : new Refusal({});
}

async function solve() {
  const instance = source.current();
  sent.requests.abort();
  sent = { instance, requests: new AbortController() };
  solved = judged = null;
  refresh();
  $("copied").textContent = "";
  $("status").textContent = words.working;
  const solution = JSON.parse(decode(await ask("v1/solve?format=json&details=true")));
  showDiagram(decode(await ask("v1/solve?format=svg")));
  showCost(solution);
  showRoute();
  $("curl").textContent = curl(instance);
  hideFault();
  $("result").hidden = false;
  $("status").textContent = words.solved(solution.cost);
  solved = instance;
  refresh();
  showRoute(await ask("v1/solve?format=text&route=true"));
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
  if (solved !== source.current()) await solve();
  const { instance } = sent;
  const output = answer.value;
  const form = new FormData();
  form.append("input", instance.blob);
  form.append("output", output);
  /** @type {{verdict: string, hint?: string}} */
  const { verdict, hint } = JSON.parse(decode(await ask("v1/check", form)));
  if (output !== answer.value) return;
  judged = { instance, output };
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

/** @param {unknown} error */
function fail(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  solved = null;
  $("status").textContent = "";
  $("result").hidden = true;
  $("error").classList.remove("stale");
  showFault(error instanceof Refusal ? error.problem : {}, sent.instance.text);
}

const solveOrFail = () => solve().catch(fail);

setLanguage();
source.listen({ replaced: solveOrFail, edited: refresh, tooLarge: () => fail(new Refusal({ status: 413 })) });
answer.addEventListener("input", refresh);
document.addEventListener("change", refresh);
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
// Following the link would lose the form.
for (const link of $("languages").querySelectorAll("a")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    history.replaceState(null, "", link.href);
    setLanguage();
    source.explain();
    solveOrFail();
  });
}
// After Back, the browser restores the form at about the time that it shows the page.
addEventListener("pageshow", () => setTimeout(solveOrFail));
