// Moving, turning and resizing a word by pointer or keyboard. The word follows at once, and one
// edit is sent when the user lets go.

import { CLICK_SLOP } from "./viewport.js";

/** @import { Canvas } from "./canvas.js" */
/** @import { Action, Session, Word } from "./session.js" */
/** @import { Point } from "./viewport.js" */

export const TURN_STEP = 15;
export const SIZE_STEP = 1.12;
/** In milliseconds: key presses closer together than this are one move. */
const KEY_PAUSE = 400;
/** In screen pixels, without and with Shift. */
const KEY_STEPS = [3, 20];

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {number} angle */
export function upright(angle) {
  return Math.max(-90, Math.min(90, angle));
}

/**
 * For each grip: the word as a drag from one point to another leaves it, and the edit that asks for that.
 * @type {Record<string, (word: Word, from: Point, to: Point, isFine: boolean) => [Word, Action]>}
 */
const GRIPS = {
  move(word, from, to) {
    const [x, y] = [word.x + to.x - from.x, word.y + to.y - from.y];
    return [{ ...word, x, y }, { do: "move", to: [x, y] }];
  },
  turn(word, _from, to, isFine) {
    const step = isFine ? 1 : TURN_STEP;
    const degrees = (Math.atan2(word.x - to.x, word.y - to.y) * 180) / Math.PI;
    const angle = upright(Math.round(degrees / step) * step);
    return [{ ...word, angle }, { do: "turn", angle }];
  },
  resize(word, from, to) {
    const reach = (/** @type {Point} */ at) => Math.hypot(at.x - word.x, at.y - word.y);
    const by = Math.max(0.1, Math.min(10, reach(to) / reach(from)));
    return [{ ...word, size: word.size * by, width: word.width * by, height: word.height * by }, { do: "resize", by }];
  },
};

export class Gestures {
  #session;
  #canvas;
  /** @type {[Word, Action] | undefined} The change in hand. */
  #change;
  #timer = 0;
  #tookPress = false;
  /** @type {{pointer: number, grip: string, word: Word, screen: Point, from: Point} | undefined} */
  #drag;

  /**
   * @param {Session} session
   * @param {Canvas} canvas
   */
  constructor(session, canvas) {
    this.#session = session;
    this.#canvas = canvas;
    // Before the viewport, which would otherwise pan.
    canvas.svg.addEventListener("pointerdown", (event) => this.#press(event), { capture: true });
    addEventListener("pointermove", (event) => this.#pull(event));
    addEventListener("pointerup", (event) => event.pointerId === this.#drag?.pointer && this.#release());
    addEventListener("pointercancel", () => this.#cancel());
    canvas.svg.addEventListener("click", (event) => this.#click(event));
    canvas.svg.addEventListener("focusin", (event) => {
      const word = this.#wordAt(event);
      if (word && word !== session.word) session.select(word);
    });
    canvas.svg.addEventListener("keydown", (event) => this.#key(event));
    // Any other key acts on the word as it will be.
    addEventListener("keydown", (event) => this.#otherKey(event), { capture: true });
  }

  /** @param {Event} event */
  #wordAt(event) {
    return this.#session.wordWith(Number(marked(event, "id")));
  }

  /** @param {PointerEvent} event */
  #press(event) {
    // A second finger is a pinch.
    if (this.#drag) return this.#cancel();
    this.#release();
    this.#tookPress = false;
    const grip = marked(event, "grip");
    const word = grip ? this.#session.word : this.#wordAt(event);
    if (!word || event.button !== 0 || !event.isPrimary || this.#session.mode !== "words") return;
    // On a full map a finger could hardly pan, so it drags only the word that it has chosen.
    if (event.pointerType === "touch" && word !== this.#session.word) return;
    this.#tookPress = true;
    event.stopPropagation();
    event.preventDefault();
    const screen = { x: event.clientX, y: event.clientY };
    this.#canvas.svg.setPointerCapture(event.pointerId);
    this.#canvas.elements.get(word.id)?.focus({ preventScroll: true });
    this.#session.select(word);
    this.#drag = { pointer: event.pointerId, grip: grip ?? "move", word, screen, from: this.#canvas.viewport.toMap(screen) };
  }

  /** @param {PointerEvent} event */
  #pull(event) {
    if (event.pointerId !== this.#drag?.pointer) return;
    const { grip, word, screen, from } = this.#drag;
    if (this.#change || Math.hypot(event.clientX - screen.x, event.clientY - screen.y) > CLICK_SLOP) {
      const to = this.#canvas.viewport.toMap({ x: event.clientX, y: event.clientY });
      this.#show(GRIPS[grip](word, from, to, event.shiftKey));
    }
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const session = this.#session;
    // A press that took hold of a word has been dealt with.
    if (this.#tookPress || this.#canvas.viewport.wasDragged) return;
    const cluster = marked(event, "cluster");
    if (cluster) session.pick(Number(cluster));
    else session.select(this.#wordAt(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const session = this.#session;
    const { word } = session;
    if (!word || event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const way = { PageDown: 1, PageUp: -1 }[event.key];
    if (way) {
      const { words } = session.cloud;
      this.#canvas.goTo(words[(words.indexOf(word) + way + words.length) % words.length]);
    } else if (arrow && session.mode === "words") {
      const step = KEY_STEPS[Number(event.shiftKey)] / this.#canvas.viewport.scale;
      this.#show(GRIPS.move(this.#change?.[0] ?? word, { x: 0, y: 0 }, { x: arrow[0] * step, y: arrow[1] * step }, false));
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#release(), KEY_PAUSE);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** @param {KeyboardEvent} event */
  #otherKey(event) {
    if (event.key === "Escape" && this.#change) {
      event.stopPropagation();
      this.#cancel();
    } else if (!this.#drag && !ARROWS[event.key] && event.key !== "Shift") {
      this.#release();
    }
  }

  /** @param {[Word, Action]} change */
  #show(change) {
    this.#change = change;
    this.#canvas.hold(change[0]);
  }

  #release() {
    const change = this.#change;
    clearTimeout(this.#timer);
    [this.#drag, this.#change] = [undefined, undefined];
    if (!change) return;
    this.#session.editWord(change[0].id, () => change[1]);
    this.#session.settled().then(() => this.#change || this.#canvas.hold(undefined));
  }

  #cancel() {
    this.#change = undefined;
    this.#release();
    this.#canvas.hold(undefined);
  }
}

/**
 * The `data-` value of the event's target, or of what holds it.
 * @param {Event} event
 * @param {string} name
 */
function marked({ target }, name) {
  return (target instanceof Element && target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`)) || undefined;
}
