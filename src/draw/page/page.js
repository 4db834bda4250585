// The published page: search, finer words on zooming, and a card and the points of the word in hand.

import { Detail } from "./detail.js";
import { box, dots, find, folded, shape } from "./dom.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./detail.js").Word} Word */
/** @typedef {import("./detail.js").Figures} Figures */
/** @typedef {import("./detail.js").DetailData} DetailData */

/** A search shows a finer word this many times as large as it first appears. */
const CLOSER = 1.3;

/** @type {{origin: [number, number], unit: string, words: (Figures & {index: number})[], dots: [string, string][], detail: DetailData | null}} */
const data = JSON.parse(find("#data", HTMLScriptElement).text);
const pointsOf = new Map(data.dots);
const svg = find("#stage > svg", SVGSVGElement);
const card = find("#card", HTMLElement);
const search = find("#search", HTMLInputElement);
const overMap = () => svg.appendChild(shape("g", { transform: `translate(${data.origin.join(" ")})` }));
const detail = data.detail && new Detail(data.detail, overMap(), adopt);
const marks = overMap();
const viewport = new Viewport(svg, follow, detail?.scaleOf(-1));

/** @type {Word | undefined} */
let hovered;
/** @type {Word | undefined} */
let focused;
/** @type {(Word | (Figures & import("./detail.js").Address))[]} */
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

/** The words of the level that is shown. */
function shownWords() {
  return detail && detail.level >= 0 ? [...detail.shown.values()] : words;
}

/** Keeps the finer words and the card in step with the view. */
function follow() {
  const { left, top, right, bottom } = svg.getBoundingClientRect();
  /** @type {(x: number, y: number) => {x: number, y: number}} */
  const onMap = (x, y) => {
    const at = viewport.toMap({ x, y });
    return { x: at.x - data.origin[0], y: at.y - data.origin[1] };
  };
  const hasChanged = detail?.update(viewport.scale, onMap(left, top), onMap(right, bottom));
  svg.classList.toggle("detailed", shownWords() !== words);
  const kept = (/** @type {Word | undefined} */ word) => (!hasChanged && word?.element.isConnected ? word : undefined);
  if (hasChanged || shownWords() !== words) show(kept(hovered), kept(focused));
  else placeCard();
}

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
  const query = folded(search.value);
  const lit = new Set(shownWords().filter((word) => (current ? word.tag === current.tag : query && folded(word.tag).includes(query))));
  svg.classList.toggle("lighting", Boolean(current) || query !== "");
  for (const word of shownWords()) {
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
  const share = siblings.length > 1 && shownWords() === words ? `, ${Math.round((100 * word.weight) / total)}% of its tag's ${siblings.length} words` : "";
  find("#card-tag", HTMLElement).textContent = word.tag;
  find("#card-weight", HTMLElement).textContent = `${data.unit}: ${word.figure}${share}${word.minor ? " (too light to draw to scale)" : ""}`;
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
  const isMatch = (/** @type {string} */ tag) => query !== "" && folded(tag).includes(query);
  const drawn = new Set(words.map((word) => word.tag));
  matches = [...words.filter((word) => isMatch(word.tag)), ...(detail?.search((tag) => !drawn.has(tag) && isMatch(tag)) ?? [])];
  matches.sort((a, b) => Number(folded(b.tag) === query) - Number(folded(a.tag) === query));
  steps = 0;
  const count = matches.length === 1 ? "1 word" : `${matches.length} words`;
  find("#found", HTMLOutputElement).value = query ? count : "";
  show(undefined, undefined);
});

search.addEventListener("keydown", (event) => {
  const match = event.key === "Enter" ? matches[steps++ % matches.length] : undefined;
  if (match && "element" in match) {
    if (shownWords() !== words) viewport.zoomBy(0);
    viewport.reveal(match.element);
    show(undefined, match);
  } else if (match && detail) {
    viewport.zoomBy((CLOSER * detail.scaleOf(match.level)) / viewport.scale);
    viewport.centerOn({ x: match.at[0] + data.origin[0], y: match.at[1] + data.origin[1] });
    show(undefined, detail.shown.get(match.start));
  }
});

addEventListener("keydown", (event) => {
  if (event.key === "Escape") show(undefined, undefined);
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
});
