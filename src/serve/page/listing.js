// A list that can be searched, and the pieces that lists are made of.

import { find, folded } from "./dom.js";

/** @typedef {{name: string, color?: string, detail: string, choose: () => void}} Entry */

const MAX_SHOWN = 400;

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {string} className
 * @param {...(string | Node)} children
 */
export function element(name, className, ...children) {
  const made = document.createElement(name);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * The parts of one line of a list.
 * @param {{name: string, color?: string, detail: string}} entry
 */
export function line({ name, color, detail }) {
  const [dot, label] = [element("span", "dot"), element("span", "name", name)];
  dot.style.background = color ?? "";
  label.dir = "auto";
  return [dot, label, element("span", "aside-text", detail)];
}

/**
 * @param {string} selector
 * @param {() => void} act
 */
export function onClick(selector, act) {
  const button = find(selector, HTMLButtonElement);
  button.addEventListener("click", act);
  return button;
}

export class Listing {
  /** @type {Entry[]} */
  #entries = [];

  /** @param {string} selector */
  constructor(selector) {
    this.section = find(selector, HTMLElement);
    this.list = find(`${selector} ul`, HTMLElement);
    this.search = find(`${selector} input`, HTMLInputElement);
    this.search.addEventListener("input", () => this.#draw());
    this.search.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#matches()[0]?.choose();
    });
  }

  /** @param {Entry[] | undefined} entries None hides the list. */
  show(entries) {
    this.section.hidden = !entries;
    // Drawing the same lines again would take the focus from one of them.
    if (entries && JSON.stringify(entries) !== JSON.stringify(this.#entries)) {
      this.#entries = entries;
      this.#draw();
    }
  }

  #matches() {
    const query = folded(this.search.value);
    return this.#entries.filter(({ name }) => folded(name).includes(query));
  }

  #draw() {
    const matches = this.#matches();
    const items = matches.slice(0, MAX_SHOWN).map((entry) => {
      const button = element("button", "entry", ...line(entry));
      button.addEventListener("click", entry.choose);
      return element("li", "", button);
    });
    const rest = matches.length - items.length;
    if (rest > 0) items.push(element("li", "entry hint", `and ${rest} more, which a search finds`));
    if (matches.length === 0) items.push(element("li", "entry hint", "Nothing matches"));
    this.list.replaceChildren(...items);
  }
}
