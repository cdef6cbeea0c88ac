// Text reaches the page only as text nodes, never as markup.

/**
 * The element with this id, which must be of this kind.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function the(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`#${id} is missing`);
}

/** @type {(id: string) => HTMLElement} */
export const $ = (id) => the(id, HTMLElement);

/** @type {(tag: string, text: string, className?: string) => HTMLElement} */
export const make = (tag, text, className = "") =>
  Object.assign(document.createElement(tag), { textContent: text, className });

/** @type {(id: string, action: () => void) => void} */
export function onSubmit(id, action) {
  $(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}
