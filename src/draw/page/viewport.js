// Panning and zooming an SVG by mouse, touch and keyboard.

import { find } from "./dom.js";

/** @typedef {{x: number, y: number}} Point */

const MAX_ZOOM = 40;
/** The finest words can be enlarged this many times beyond the scale at which they appear. */
const BEYOND_FINEST = 3;
const ZOOM_STEP = 1.5;
/** In screen pixels: a press that moves less is a click. */
export const CLICK_SLOP = 4;

export class Viewport {
  #zoom = 1;
  /** @type {Map<number, Point>} The pointers that are down, on the screen. */
  #pointers = new Map();
  #travel = 0;
  #svg;
  #whole;
  #center;
  #finest;

  /**
   * @param {SVGSVGElement} svg
   * @param {() => void} onChange
   * @param {number} [finest] The scale at which the finest words appear, if there are any.
   */
  constructor(svg, onChange, finest = 0) {
    this.#finest = finest;
    const { width, height } = svg.viewBox.baseVal;
    this.#svg = svg;
    this.#whole = { width, height };
    this.#center = { x: width / 2, y: height / 2 };
    this.onChange = onChange;

    svg.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    svg.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      if (this.#pointers.size === 0) this.#travel = 0;
      this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    });
    addEventListener("pointermove", (event) => this.#drag(event));
    addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    addEventListener("resize", onChange);

    /** @type {[string, string, number][]} */
    const controls = [["#zoom-in", "+=", ZOOM_STEP], ["#zoom-out", "-", 1 / ZOOM_STEP], ["#zoom-fit", "0", 0]];
    for (const [button, keys, factor] of controls) {
      find(button, HTMLButtonElement).addEventListener("click", () => this.zoomBy(factor));
      addEventListener("keydown", (event) => {
        const isTaken = event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey;
        if (!isTaken && [...keys].includes(event.key)) this.zoomBy(factor);
      });
    }
  }

  /** Whether the last press moved the map, and so was no click. */
  get wasDragged() {
    return this.#travel > CLICK_SLOP;
  }

  /** Screen pixels to a pixel of the map. */
  get scale() {
    return this.#svg.getScreenCTM()?.a ?? 1;
  }

  /**
   * @param {Point} screen
   * @returns {Point}
   */
  toMap({ x, y }) {
    return new DOMPoint(x, y).matrixTransform(this.#svg.getScreenCTM()?.inverse());
  }

  /**
   * @param {number} factor
   * @param {Point} [fixed] The point of the map that stays where it is.
   */
  zoomBy(factor, fixed = this.#center) {
    const max = Math.max(MAX_ZOOM, (BEYOND_FINEST * this.#finest * this.#zoom) / this.scale);
    const zoom = Math.min(max, Math.max(1, this.#zoom * factor));
    const kept = this.#zoom / zoom;
    this.#zoom = zoom;
    this.centerOn({
      x: fixed.x + (this.#center.x - fixed.x) * kept,
      y: fixed.y + (this.#center.y - fixed.y) * kept,
    });
  }

  /** @param {Point} point */
  centerOn(point) {
    const [width, height] = [this.#whole.width / this.#zoom, this.#whole.height / this.#zoom];
    const left = Math.min(Math.max(point.x - width / 2, 0), this.#whole.width - width);
    const top = Math.min(Math.max(point.y - height / 2, 0), this.#whole.height - height);
    this.#center = { x: left + width / 2, y: top + height / 2 };
    this.#svg.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
    this.onChange();
  }

  /**
   * Pans to an element that is not wholly in view.
   * @param {Element} element
   */
  reveal(element) {
    const [own, view] = [element.getBoundingClientRect(), this.#svg.getBoundingClientRect()];
    if (own.left < view.left || own.right > view.right || own.top < view.top || own.bottom > view.bottom) {
      this.centerOn(this.toMap({ x: own.left + own.width / 2, y: own.top + own.height / 2 }));
    }
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as small steps with the control key.
    const factor = Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002));
    this.zoomBy(factor, this.toMap({ x: event.clientX, y: event.clientY }));
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = { x: event.clientX, y: event.clientY };
    const other = [...this.#pointers.values()].find((point) => point !== before);
    this.#pointers.set(event.pointerId, now);
    this.#travel += Math.hypot(now.x - before.x, now.y - before.y);
    if (!this.wasDragged) return;
    const pace = 1 / (this.scale * this.#pointers.size);
    this.centerOn({
      x: this.#center.x - (now.x - before.x) * pace,
      y: this.#center.y - (now.y - before.y) * pace,
    });
    if (other) {
      const span = (/** @type {Point} */ from) => Math.hypot(from.x - other.x, from.y - other.y) || 1;
      const middle = { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 };
      this.zoomBy(span(now) / span(before), this.toMap(middle));
    }
  }
}
