// The published page: search, and a card and the points of the word in hand.

import { box, dots, find, folded, shape } from "./dom.js";
import { Viewport } from "./viewport.js";

/**
 * @typedef {object} Figures
 * @property {number} index The word's place in the layout.
 * @property {string} tag
 * @property {number} weight
 * @property {string} figure The weight, as it is shown.
 * @property {string | null} offset
 * @property {string} color
 * @property {[number, number]} at
 * @property {[number, number]} size
 * @property {[number, number] | null} center
 */
/** @typedef {Figures & {element: SVGGElement}} Word */

/** @type {{origin: number[], unit: string, words: Figures[], dots: [string, string][]}} */
const data = JSON.parse(find("#data", HTMLScriptElement).text);
const pointsOf = new Map(data.dots);
const svg = find("#stage > svg", SVGSVGElement);
const card = find("#card", HTMLElement);
const search = find("#search", HTMLInputElement);
const marks = svg.appendChild(shape("g", { transform: `translate(${data.origin.join(" ")})` }));
const viewport = new Viewport(svg, placeCard);

/** @type {Word | undefined} */
let hovered;
/** @type {Word | undefined} */
let focused;
/** @type {Word[]} */
let matches = [];
/** How often Enter has stepped through the matches. */
let steps = 0;

// The browser would show the title as a tip over every word.
svg.querySelector("title")?.remove();
svg.setAttribute("aria-label", document.title);
const elements = new Map([...svg.querySelectorAll("g")].map((group) => [group.dataset.word, group]));
const words = data.words.flatMap((figures) => {
  const element = elements.get(String(figures.index));
  return element ? [adopt({ ...figures, element })] : [];
});

/** @param {Word} word */
function adopt(word) {
  const { element } = word;
  element.append(box(...word.size));
  element.tabIndex = 0;
  element.setAttribute("role", "img");
  element.setAttribute("aria-label", `${word.tag}, ${data.unit}: ${word.figure}. ${word.offset ?? ""}`);
  element.addEventListener("pointerenter", () => show(word, focused));
  element.addEventListener("pointerleave", () => show(undefined, focused));
  element.addEventListener("blur", () => show(hovered, undefined));
  element.addEventListener("focus", () => {
    const isByKeyboard = element.matches(":focus-visible");
    if (isByKeyboard) viewport.reveal(element);
    show(isByKeyboard ? undefined : hovered, word);
  });
  return word;
}

/**
 * @param {Word | undefined} nowHovered
 * @param {Word | undefined} nowFocused
 */
function show(nowHovered, nowFocused) {
  [hovered, focused] = [nowHovered, nowFocused];
  const current = hovered ?? focused;
  const lit = new Set(current ? words.filter((word) => word.tag === current.tag) : matches);
  svg.classList.toggle("lighting", Boolean(current) || folded(search.value) !== "");
  for (const word of words) {
    word.element.classList.toggle("lit", lit.has(word));
    word.element.classList.toggle("current", word === current);
  }
  marks.replaceChildren();
  card.hidden = !current;
  if (current) describe(current, [...lit]);
}

/**
 * @param {Word} word
 * @param {Word[]} siblings All the words of its tag.
 */
function describe(word, siblings) {
  marks.append(dots(pointsOf.get(word.tag) ?? "", word.color));
  if (word.center) {
    marks.append(shape("path", { class: "tie", d: `M${word.at.join(" ")}L${word.center.join(" ")}` }));
    marks.append(shape("path", { class: "dots", d: `M${word.center.join(" ")}h.01`, style: "stroke: var(--ink); stroke-width: 11px" }));
  }
  const total = siblings.reduce((sum, sibling) => sum + sibling.weight, 0);
  const share = siblings.length > 1 ? `, ${Math.round((100 * word.weight) / total)}% of its tag's ${siblings.length} words` : "";
  find("#card-tag", HTMLElement).textContent = word.tag;
  find("#card-weight", HTMLElement).textContent = `${data.unit}: ${word.figure}${share}`;
  find("#card-offset", HTMLElement).textContent = word.offset;
  placeCard();
}

/** Beside the word, on the side away from its points if there is room. */
function placeCard() {
  const word = hovered ?? focused;
  if (!word) return;
  const margin = 8;
  const own = word.element.getBoundingClientRect();
  const [above, below] = [own.top - card.offsetHeight - margin, own.bottom + margin];
  const lowest = innerHeight - card.offsetHeight - margin;
  const arePointsAbove = word.center !== null && word.center[1] < word.at[1];
  const top = above < margin || (arePointsAbove && below < lowest) ? below : above;
  const left = Math.min(own.left + (own.width - card.offsetWidth) / 2, innerWidth - card.offsetWidth - margin);
  card.style.top = `${Math.max(margin, Math.min(top, lowest))}px`;
  card.style.left = `${Math.max(margin, left)}px`;
}

search.addEventListener("input", () => {
  const query = folded(search.value);
  matches = query ? words.filter((word) => folded(word.tag).includes(query)) : [];
  steps = 0;
  const count = matches.length === 1 ? "1 word" : `${matches.length} words`;
  find("#found", HTMLOutputElement).value = query ? count : "";
  show(undefined, undefined);
});

search.addEventListener("keydown", (event) => {
  const word = event.key === "Enter" ? matches[steps++ % matches.length] : undefined;
  if (word) {
    viewport.reveal(word.element);
    show(undefined, word);
  }
});

addEventListener("keydown", (event) => {
  if (event.key === "Escape") show(undefined, undefined);
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
});
