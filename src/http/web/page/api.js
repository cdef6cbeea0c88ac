// Calls to the service. The token is kept only in its field.

import { decode, readAll } from "./bytes.js";
import { the } from "./dom.js";
import { language } from "./words.js";

/** @typedef {{status?: number, code?: string, detail?: string, line?: number, pointer?: string}} Problem */

export class Refusal extends Error {
  /**
   * @param {Problem} problem
   * @param {string} token The one that was sent.
   */
  constructor(problem, token = "") {
    super(problem.detail);
    this.problem = problem;
    this.token = token;
  }
}

const tokenField = the("token", HTMLInputElement);

/** @returns {string} */
export const currentToken = () => tokenField.value.trim();

/** A busy service answers within ten seconds, if only to refuse. */
const PATIENCE = 20_000;

/** Bytes in a millisecond, on a slow link. */
const SLOWEST_UPLOAD = 100;

/**
 * Posts a body, waiting out a busy service a few times, and gives the whole reply.
 * @param {string} path
 * @param {Blob | FormData} body
 * @param {AbortSignal} signal
 * @returns {Promise<ArrayBuffer>}
 */
export async function post(path, body, signal) {
  const url = new URL(path, location.href);
  url.searchParams.set("lang", language);
  const token = currentToken();
  // No token has such characters, and a header may not take them.
  if (token && tokenField.validity.patternMismatch) throw new Refusal({ status: 401 }, token);
  for (let attempt = 1; ; attempt++) {
    const { status, bytes } = await postOnce(url, body, token, signal);
    if (status === 200) return bytes;
    if (status !== 503 || attempt === 3) throw new Refusal({ ...problemIn(bytes), status }, token);
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}

/**
 * It gives up on a service that stays silent, before its reply or in the middle of it.
 * @param {URL} url
 * @param {Blob | FormData} body
 * @param {string} token
 * @param {AbortSignal} signal
 * @returns {Promise<{status: number, bytes: ArrayBuffer}>}
 */
async function postOnce(url, body, token, signal) {
  signal.throwIfAborted();
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const request = new AbortController();
  const stop = () => request.abort();
  signal.addEventListener("abort", stop);
  const upload = body instanceof Blob ? body : body.get("input");
  let timer = setTimeout(stop, PATIENCE + (upload instanceof Blob ? upload.size / SLOWEST_UPLOAD : 0));
  try {
    const response = await fetch(url, { method: "POST", body, headers, signal: request.signal });
    const bytes = await readAll(response.body ?? new Blob().stream(), () => {
      clearTimeout(timer);
      timer = setTimeout(stop, PATIENCE);
      return true;
    });
    return { status: response.status, bytes };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * A gateway's own error may be no problem document.
 * @type {(bytes: ArrayBuffer) => Problem}
 */
function problemIn(bytes) {
  try {
    return JSON.parse(decode(bytes));
  } catch {
    return {};
  }
}

/** @type {(text: string) => string} */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * The command that gets the same route. It names the token's variable, never the token.
 * @param {{text: string, name?: string}} instance It is in the command, unless it has a file's name.
 * @returns {string}
 */
export function curl({ text, name }) {
  const token = currentToken() ? ' -H "Authorization: Bearer $VIAL_TOKEN"' : "";
  const url = new URL("v1/solve?route=true&format=text", location.href);
  const data = name ? `--data-binary ${quoted(`@${name}`)}` : `--data-raw ${quoted(text)}`;
  return `curl${token} ${data} ${quoted(url.href)}`;
}
