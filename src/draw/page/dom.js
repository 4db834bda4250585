// Small helpers for the document. Text only ever goes in as text, never as markup.

/**
 * The element that a selector names, which must be of the given kind.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} name
 * @param {Record<string, string | number>} attributes
 * @returns {SVGElementTagNameMap[K]}
 */
export function shape(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/**
 * A word's box about its centre.
 * @param {number} width
 * @param {number} height
 */
export function box(width, height) {
  const margin = 0.06 * Math.min(width, height);
  const [across, down] = [width + 2 * margin, height + 2 * margin];
  return shape("rect", { class: "box", x: -across / 2, y: -down / 2, width: across, height: down });
}

/**
 * Points, from path data with one move for each. The more there are, the smaller.
 * @param {string} path
 * @param {string} color
 * @param {number} [count] How many points are shown together.
 */
export function dots(path, color, count = path.split("M").length) {
  const width = Math.min(7, Math.max(2.5, 20 / count ** 0.25));
  return shape("path", { class: "dots", d: path, stroke: color, "stroke-width": width });
}

/**
 * Text as a search compares it: without case or accents.
 * @param {string} text
 */
export function folded(text) {
  return text.normalize("NFD").replace(/\p{Diacritic}/gu, "").toLowerCase().trim();
}
