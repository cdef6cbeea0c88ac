// Calls to the service. The token is kept in memory only.

import { language } from "./words.js";

/** @typedef {{code: string, detail: string, line?: number, pointer?: string}} Problem */

export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

export const credentials = { token: "" };

/**
 * Posts a body, waiting out a busy service a few times.
 * @param {string} path
 * @param {Blob | FormData} body
 * @param {AbortSignal} signal
 * @returns {Promise<Response>}
 */
export async function post(path, body, signal) {
  const headers = new Headers(credentials.token ? { Authorization: `Bearer ${credentials.token}` } : {});
  const url = new URL(path, location.href);
  url.searchParams.set("lang", language);
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(url, { method: "POST", body, headers, signal });
    if (response.ok) return response;
    if (response.status !== 503 || attempt === 3) {
      const bare = { code: "unreachable", detail: `HTTP ${response.status}` };
      throw new Refusal(await response.json().catch(() => bare));
    }
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}

/** @type {(text: string) => string} */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * The command that gets the same route. It names the token's variable, never the token.
 * @param {string} data The instance itself, or `@` and a file's name.
 * @returns {string}
 */
export function curl(data) {
  const token = credentials.token ? ' -H "Authorization: Bearer $VIAL_TOKEN"' : "";
  const url = new URL("v1/solve?route=true&format=text", location.href);
  return `curl${token} --data-binary ${quoted(data)} ${quoted(url.href)}`;
}
