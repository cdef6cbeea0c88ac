// Solves what is in the form, and shows the result or the fault.
//
// A result, an error or a verdict is tied to what it was made from, and is current only while the form has that.

import { curl, currentToken, post, Refusal } from "./api.js";
import { decode } from "./bytes.js";
import { $, make, onSubmit, the } from "./dom.js";
import { describe, hideFault, showFault } from "./fault.js";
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

/** What the error was made from. @type {{instance: source.Source, refusal: Refusal} | null} */
let failed = null;

/** What the verdict is made from. @type {{instance: source.Source, output: string} | null} */
let judged = null;

/** Applies the rule. It is called on every change to the form, and on every reply. */
function refresh() {
  const instance = source.current();
  if (instance !== sent.instance) {
    sent.requests.abort();
    $("status").textContent = words.edited;
  }
  const refusal = failed?.refusal;
  const isWrongToken = refusal?.problem.status === 401 && refusal.token && refusal.token === currentToken();
  $("token-error").textContent = isWrongToken ? words.wrongToken : "";
  $("error").classList.toggle("stale", instance !== failed?.instance);
  $("result").classList.toggle("stale", instance !== solved);
  if (judged?.instance !== instance || judged.output !== answer.value) {
    judged = null;
    showVerdict("", "");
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
  throw refusalOf(outcome.reason);
}

/** Begins again from what the form has now. Nothing that is shown is current any longer. */
function start() {
  sent.requests.abort();
  sent = { instance: source.current(), requests: new AbortController() };
  solved = failed = judged = null;
  refresh();
}

async function solve() {
  start();
  const { instance } = sent;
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

/** @type {(verdict: string, style: string, hint?: string) => void} */
function showVerdict(verdict, style, hint = "") {
  Object.assign($("verdict"), { textContent: verdict, className: style });
  $("hint").textContent = hint;
}

/** If its request fails, that is said in the verdict's place, and the result stays. */
async function check() {
  if (solved !== source.current()) await solve();
  const attempt = { instance: sent.instance, output: answer.value };
  judged = attempt;
  failed = null;
  showVerdict(words.working, "faint");
  const form = new FormData();
  form.append("input", attempt.instance.blob);
  form.append("output", attempt.output);
  try {
    /** @type {{verdict: string, hint?: string}} */
    const { verdict, hint } = JSON.parse(decode(await ask("v1/check", form)));
    if (judged !== attempt) return;
    hideFault();
    showVerdict(words.verdicts[verdict], verdict === "accepted" ? "good" : "wrong", hint);
  } catch (error) {
    if (judged !== attempt) return;
    const refusal = refusalOf(error);
    if (refusal.problem.status === 401) return showRefusal(refusal);
    const [title, detail] = describe(refusal.problem);
    showVerdict(title, "wrong", detail);
  }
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

/** @type {(error: unknown) => Refusal} */
const refusalOf = (error) => (error instanceof Refusal ? error : new Refusal({}));

/** @param {Refusal} refusal */
function showRefusal(refusal) {
  failed = { instance: sent.instance, refusal };
  judged = null;
  refresh();
  showFault(refusal.problem, sent.instance.text);
}

/** @param {unknown} error */
function fail(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  solved = null;
  $("status").textContent = "";
  $("result").hidden = true;
  showRefusal(refusalOf(error));
}

function refuseFile() {
  start();
  fail(new Refusal({ status: 413 }));
}

const solveOrFail = () => solve().catch(fail);

setLanguage();
source.listen({ replaced: solveOrFail, edited: refresh, tooLarge: refuseFile });
for (const field of [answer, $("token")]) field.addEventListener("input", refresh);
document.addEventListener("change", refresh);
onSubmit("solve-form", solveOrFail);
onSubmit("check-form", () => check().catch(fail));
onSubmit("token-form", solveOrFail);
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
// This comes after Back too, when the browser has kept the page.
addEventListener("pageshow", solveOrFail);
