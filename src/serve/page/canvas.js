// Drawing the words, the chosen word's handles, and the chosen tag's points.

import { box, dots, find, shape } from "./dom.js";
import { Viewport } from "./viewport.js";

/** @import { Pose, Session, Word } from "./session.js" */

/** In screen pixels. */
const TURN_HANDLE_DISTANCE = 26;
/** The chosen word must show through its own points. */
const FAINT_INK = "color-mix(in srgb, currentColor 35%, transparent)";

/** A word's leader line and its marker, if it has them. @param {Word} word */
function leader({ leader: ends, color }) {
  if (!ends) return [];
  const [cx, cy] = ends[1];
  return [shape("path", { d: `M${ends.flat().join(" ")}`, stroke: color }), shape("circle", { cx, cy, r: 3, fill: color })];
}

export class Canvas {
  svg = find("#stage > svg", SVGSVGElement);
  /** @type {Map<number, SVGGElement>} */
  elements = new Map();
  /** @type {Word | undefined} A word as the user holds it, until the edit is answered. */
  #held;
  /** @type {Pose[] | undefined} */
  #drawnFiller;
  #session;
  #filler = this.svg.appendChild(shape("g", { class: "filler", "aria-hidden": "true" }));
  #leaders = this.svg.appendChild(shape("g", { class: "leaders", "aria-hidden": "true" }));
  #words = this.svg.appendChild(shape("g", {}));
  #points = this.svg.appendChild(shape("g", {}));
  #handles = this.svg.appendChild(shape("g", {}));

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.svg.querySelector("title")?.remove();
    this.viewport = new Viewport(this.svg, () => this.#drawHandles());
    session.watch(() => this.#draw());
  }

  /** @param {Word | undefined} word */
  hold(word) {
    this.#held = word;
    this.#drawWords();
    this.#drawHandles();
  }

  /** Gives a word the keyboard, and brings it into view. @param {Word} word */
  goTo(word) {
    this.#session.select(word);
    const element = this.elements.get(word.id);
    element?.focus({ preventScroll: true });
    if (element) this.viewport.reveal(element);
  }

  #draw() {
    const { mode, tag, cloud } = this.#session;
    this.svg.classList.toggle("clustering", mode === "clusters");
    this.svg.classList.toggle("dimmed", mode === "clusters" && tag !== undefined);
    if (this.#drawnFiller !== cloud.filler) {
      this.#drawnFiller = cloud.filler;
      this.#filler.replaceChildren(...cloud.filler.map((pose) => this.#posed(shape("g", {}), pose)));
    }
    this.#leaders.replaceChildren(...cloud.words.flatMap(leader));
    this.#drawWords();
    this.#drawPoints();
    this.#drawHandles();
  }

  #drawWords() {
    const { cloud, setup, tag, wordId } = this.#session;
    const gone = new Map(this.elements);
    for (const word of cloud.words) {
      gone.delete(word.id);
      const element = this.elements.get(word.id) ?? this.#words.appendChild(shape("g", { role: "button" }));
      const isHeld = word.id === this.#held?.id;
      this.elements.set(word.id, this.#posed(element, (isHeld && this.#held) || word));
      element.dataset.id = String(word.id);
      // One stop for Tab; the page keys go from word to word.
      element.tabIndex = word.id === (wordId ?? cloud.words[0].id) ? 0 : -1;
      element.ariaLabel = `${word.tag}, ${setup.unit}: ${word.figure}. ${word.offset}`;
      const classes = { word: true, held: isHeld, pinned: word.isPinned, kin: word.tag === tag };
      for (const [name, isOn] of Object.entries(classes)) element.classList.toggle(name, isOn);
    }
    for (const [id, element] of gone) {
      element.remove();
      this.elements.delete(id);
    }
  }

  /**
   * @param {SVGGElement} element
   * @param {Pose} pose
   */
  #posed(element, { text, x, y, width, height, angle, size, color }) {
    const scale = size / this.#session.setup.em;
    if (element.dataset.text !== text) {
      element.dataset.text = text;
      const outline = shape("path", { d: this.#session.outlines.get(text) ?? "" });
      element.replaceChildren(outline, box(width / scale, height / scale));
    }
    element.style.fill = color;
    element.style.transform = `translate(${x}px, ${y}px) rotate(${-angle}deg) scale(${scale})`;
    return element;
  }

  #drawPoints() {
    const { mode, clusters, kin, word } = this.#session;
    this.#points.replaceChildren();
    if (!clusters) return;
    for (const [rank, own] of kin.entries()) {
      const path = clusters.clusters.find(({ id }) => id === own.id)?.dots ?? "";
      if (mode === "clusters") this.#points.append(dots(path, this.clusterColor(rank), clusters.count));
      else if (own === word) this.#points.append(dots(path, FAINT_INK, 3 * clusters.count));
    }
    if (mode === "clusters") this.#points.append(dots(clusters.unclaimed, "gray", clusters.count));
  }

  /** @param {number} rank */
  clusterColor(rank) {
    const colors = this.#session.setup.clusterColors;
    return colors[rank % colors.length];
  }

  /** These keep their size on the screen, so zooming draws them again. */
  #drawHandles() {
    const { mode, kin, picked } = this.#session;
    const word = this.#held ?? this.#session.word;
    const pixel = 1 / this.viewport.scale;
    /** @type {(kind: string, x: number, y: number, ...parts: Element[]) => SVGGElement} */
    const badge = (kind, x, y, ...parts) => {
      const group = shape("g", { class: kind, transform: `translate(${x} ${y}) scale(${pixel})` });
      group.append(...parts);
      return group;
    };
    const tie = (/** @type {Word} */ own) => shape("path", { class: "tie", d: `M${own.x} ${own.y}L${own.center.join(" ")}` });

    this.#handles.replaceChildren();
    if (mode === "clusters") {
      for (const [rank, own] of kin.entries()) {
        const number = shape("text", { y: 4.5 });
        number.textContent = String(rank + 1);
        const disc = shape("circle", { r: 12, fill: this.clusterColor(rank) });
        const centre = badge(picked.includes(own.id) ? "centre picked" : "centre", ...own.center, disc, number);
        centre.dataset.cluster = String(own.id);
        this.#handles.append(tie(own), centre);
      }
    } else if (word) {
      /** @type {(grip: string, x: number, y: number, mark: Element) => SVGGElement} */
      const handle = (grip, x, y, mark) => {
        const group = badge("handle", x, y, shape("circle", { class: "reach", r: 15 }), mark);
        group.dataset.grip = grip;
        return group;
      };
      // Outside the box, so that a small word can still be taken hold of.
      const [right, bottom] = [word.width / 2 + 9 * pixel, word.height / 2 + 9 * pixel];
      const frame = shape("g", { class: "frame", transform: `translate(${word.x} ${word.y}) rotate(${-word.angle})` });
      frame.append(
        box(word.width, word.height),
        handle("turn", 0, -word.height / 2 - TURN_HANDLE_DISTANCE * pixel, shape("circle", { r: 6 })),
        handle("resize", right, bottom, shape("rect", { x: -5, y: -5, width: 10, height: 10 })),
      );
      const centre = shape("path", { class: "dots", d: `M${word.center.join(" ")}h.01`, stroke: "currentColor", "stroke-width": 11 });
      this.#handles.append(tie(word), centre, frame);
    }
  }
}
