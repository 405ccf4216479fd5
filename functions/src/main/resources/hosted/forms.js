// Runs a form's action, and shows how it went. Text only ever goes into the page as text.

import { Refusal } from "./api.js";

/**
 * What a form does, named by data-action on it or on the button that was pressed.
 * @typedef {(form: HTMLFormElement, button: HTMLButtonElement) => Promise<void>} Action
 */

/** @type {Record<string, string | undefined>} */
const ADVICE = {
  email: "Enter an email address, such as name@example.com.",
  password: "Use a password of 8 to 256 characters.",
  name: "Use a name of up to 200 ordinary characters.",
  label: "Use a label of up to 200 ordinary characters.",
  publicKey: "That is not an Ed25519 public key. Enter its 32 raw bytes in Base64, which is 44 characters.",
};

/** Something that the person can put right, perhaps in one field. */
export class Mistake extends Error {
  /**
   * @param {string} message
   * @param {string} [field]
   */
  constructor(message, field) {
    super(message);
    this.field = field;
  }
}

let leaving = false;

// The browser may bring a page back as it was left: busy, and perhaps showing an account that has signed out since.
addEventListener("pageshow", (event) => {
  if (event.persisted) {
    location.reload();
  }
});

/**
 * Goes to another page. The form stays busy until that has loaded.
 * @param {string} url
 * @param {"assign" | "replace"} [how] "replace" takes this page, and any token in its URL, out of the tab's history
 */
export function leave(url, how = "replace") {
  leaving = true;
  location[how](url);
}

/** Loads this page again. The form stays busy until then. */
export function refresh() {
  leaving = true;
  location.reload();
}

/** @param {Record<string, Action | undefined>} actions */
export function handle(actions) {
  for (const form of document.forms) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const button = event.submitter instanceof HTMLButtonElement ? event.submitter : find(form, "button:not([type])", HTMLButtonElement);
      const action = actions[button.dataset.action ?? form.dataset.action ?? ""];
      if (action && !document.querySelector("[aria-disabled]")) {
        void run(action, form, button);
      }
    });
  }
}

/**
 * Shows one of the page's sections in place of the others, and takes the keyboard there.
 * @param {string} id
 * @param {string} [text] for its slot
 */
export function show(id, text = "") {
  for (const section of document.querySelectorAll("section")) {
    section.hidden = section.id !== id;
  }
  document.querySelector(`#${id} [data-slot]`)?.replaceChildren(text);
  find(document, `#${id} h1`, HTMLElement).focus();
}

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(parent, selector, type) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) {
    throw new TypeError(`The page has no ${selector}`);
  }
  return element;
}

/**
 * What has been typed in a field, without the spaces around it.
 * @param {HTMLFormElement} form
 * @param {string} name
 */
export function valueOf(form, name) {
  return find(form, `[name=${name}]`, HTMLInputElement).value.trim();
}

/**
 * @param {Action} action
 * @param {HTMLFormElement} form
 * @param {HTMLButtonElement} button
 */
async function run(action, form, button) {
  const alert = find(form, ".alert", HTMLElement);
  alert.replaceChildren();
  for (const input of form.querySelectorAll("input")) {
    input.removeAttribute("aria-invalid");
  }
  // Not disabled, which would drop the focus.
  button.setAttribute("aria-disabled", "true");
  try {
    await action(form, button);
  } catch (error) {
    const mistake = explain(error);
    alert.replaceChildren(mistake.message);
    const input = form.elements.namedItem(mistake.field ?? "");
    if (input instanceof HTMLInputElement) {
      input.setAttribute("aria-invalid", "true");
      input.focus();
    }
  } finally {
    if (!leaving) {
      button.removeAttribute("aria-disabled");
    }
  }
}

/** @param {unknown} error */
function explain(error) {
  if (error instanceof Mistake) {
    return error;
  }
  if (!(error instanceof Refusal)) {
    return new Mistake("We could not reach the server. Check your connection, then try again.");
  }
  const advice = ADVICE[error.field ?? ""];
  if (advice) {
    return new Mistake(advice, error.field);
  }
  // These details are written for people: a suspension, an invitation for another address, a limit and how long to wait.
  return new Mistake([403, 409, 429].includes(error.status) ? error.message : "That did not work. Please try again in a moment.");
}
