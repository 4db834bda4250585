// The finer words that a page shows as it is zoomed. Only those in view are in the document.

import { shape } from "./dom.js";

/**
 * A tag: its name, its colour, its box and baseline in units of an outline, and its contours.
 * @typedef {[string, number, number, number, number, number[]]} Text
 */
/**
 * @typedef {object} Level
 * @property {number} unit Pixels of the map to one of the level.
 * @property {number} minSize
 * @property {number[]} words Seven numbers for each.
 */
/** @typedef {{em: number, contours: string[], colors: string[], texts: Text[], levels: Level[]}} DetailData */
/**
 * @typedef {object} Figures
 * @property {string} tag
 * @property {number} weight
 * @property {string} figure The weight, as it is shown.
 * @property {string | null} offset
 * @property {string} color
 * @property {boolean} [minor] Whether it is too light for the scale.
 * @property {[number, number]} at
 * @property {[number, number]} size
 * @property {[number, number] | null} center
 */
/** @typedef {Figures & {element: SVGGElement}} Word */
/** @typedef {{level: number, start: number}} Address Where a word's numbers start in a level. */

const NUMBERS_PER_WORD = 7;
/** In screen pixels: a level appears once its smallest words are this large. */
const LEGIBLE = 9;

export class Detail {
  /** The position of the level that is shown; -1 for the map's own words. */
  level = -1;
  /** @type {Map<number, Word>} The words in view, by where their numbers start. */
  shown = new Map();
  #data;
  #group;
  #adopt;

  /**
   * @param {DetailData} data
   * @param {Element} group Takes the words, in pixels of the map.
   * @param {(word: Word) => Word} adopt
   */
  constructor(data, group, adopt) {
    this.#data = data;
    this.#group = group;
    this.#adopt = adopt;
  }

  /**
   * Screen pixels to one of the map, from which a level is shown.
   * @param {number} level
   */
  scaleOf(level) {
    const own = this.#data.levels.at(level);
    return own ? LEGIBLE / (own.minSize * own.unit) : 0;
  }

  /**
   * Shows the words of the level that suits a scale, and says whether the level has changed.
   * @param {number} scale
   * @param {{x: number, y: number}} from The view's top left, in pixels of the map.
   * @param {{x: number, y: number}} to
   */
  update(scale, from, to) {
    const level = this.#data.levels.filter((_, index) => this.scaleOf(index) <= scale).length - 1;
    const hasChanged = level !== this.level;
    const wanted = new Set();
    const { unit = 1, words = [] } = this.#data.levels[level] ?? {};
    for (let start = 0; start < words.length; start += NUMBERS_PER_WORD) {
      const [width = 0, size = 0] = [this.#data.texts[words[start] ?? 0]?.[2], words[start + 2]];
      const [x, y] = [(words[start + 3] ?? 0) * unit, (words[start + 4] ?? 0) * unit];
      const [across, down] = [(width / this.#data.em / 2) * size * unit, size * unit];
      if (x + across > from.x && x - across < to.x && y + down > from.y && y - down < to.y) wanted.add(start);
    }
    for (const [start, word] of this.shown) {
      if (!hasChanged && wanted.has(start)) continue;
      this.shown.delete(start);
      word.element.remove();
    }
    this.level = level;
    for (const start of wanted) {
      if (!this.shown.has(start)) this.shown.set(start, this.#word({ level, start }));
    }
    return hasChanged;
  }

  /**
   * For each tag whose name passes a test, its heaviest word at the first level that has one.
   * @param {(tag: string) => boolean} test
   * @returns {(Address & Figures)[]}
   */
  search(test) {
    const open = new Set(this.#data.texts.flatMap(([tag], index) => (test(tag) ? [index] : [])));
    return this.#data.levels.flatMap(({ words }, level) =>
      words.flatMap((text, start) =>
        start % NUMBERS_PER_WORD === 0 && open.delete(text) ? [{ level, start, ...this.#figures({ level, start }) }] : [],
      ),
    );
  }

  /** @param {Address} address */
  #numbers({ level, start }) {
    const { unit = 1, words = [] } = this.#data.levels[level] ?? {};
    const [index = 0, weight = 0, ...lengths] = words.slice(start, start + NUMBERS_PER_WORD);
    const [size = 0, x = 0, y = 0, across = 0, down = 0] = lengths.map((length) => length * unit);
    const text = this.#data.texts[index] ?? ["", 0, 0, 0, 0, []];
    return { text, weight, scale: size / this.#data.em, x, y, across, down };
  }

  /**
   * @param {Address} address
   * @returns {Figures}
   */
  #figures(address) {
    const { text, weight, scale, x, y, across, down } = this.#numbers(address);
    const [tag, color, width, height] = text;
    return {
      tag,
      weight,
      figure: String(Number.isInteger(weight) ? weight : Number(weight.toPrecision(4))),
      offset: null,
      color: this.#data.colors[color] ?? "",
      at: [x, y],
      size: [width * scale, height * scale],
      center: [x + across, y + down],
    };
  }

  /** @param {Address} address */
  #word(address) {
    const [figures, { text, scale }] = [this.#figures(address), this.#numbers(address)];
    const [, , , , baseline, contours] = text;
    let [outline, left] = ["", 0];
    for (let index = 0; index < contours.length; index += 2) {
      left += contours[index + 1] ?? 0;
      outline += this.#data.contours[contours[index] ?? 0]?.replace(/-?\d+(?=,)/g, (x) => String(Number(x) + left));
    }
    const element = /** @type {SVGGElement} */ (shape("g", { transform: `translate(${figures.at.join(" ")})`, "data-word": "" }));
    element.append(shape("path", { d: outline, fill: figures.color, transform: `scale(${scale}) translate(0 ${baseline})` }));
    this.#group.append(element);
    return this.#adopt({ ...figures, element });
  }
}
