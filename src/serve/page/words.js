// The side panel for words: the list of all, or the figures and controls of one.

import { find } from "./dom.js";
import { SIZE_STEP, TURN_STEP, upright } from "./gestures.js";
import { Listing, element, onClick } from "./listing.js";

/** @import { Canvas } from "./canvas.js" */
/** @import { Action, Session, Word } from "./session.js" */

/** @type {[button: string, keys: string[], action: (word: Word) => Action][]} */
const CONTROLS = [
  ["#pin", ["p", "P"], (word) => ({ do: word.isPinned ? "unpin" : "pin" })],
  ["#raise", ["u", "U"], () => ({ do: "raise" })],
  ["#remove", ["Delete", "Backspace"], () => ({ do: "remove" })],
  ["#smaller", [","], () => ({ do: "resize", by: 1 / SIZE_STEP })],
  ["#larger", ["."], () => ({ do: "resize", by: SIZE_STEP })],
  ["#true-size", [], (word) => ({ do: "resize", by: word.trueSize / word.size })],
  ["#turn-left", ["["], (word) => ({ do: "turn", angle: upright(word.angle + TURN_STEP) })],
  ["#turn-right", ["]"], (word) => ({ do: "turn", angle: upright(word.angle - TURN_STEP) })],
  ["#turn-square", [], (word) => ({ do: "turn", angle: word.angle === 0 ? 90 : 0 })],
];

/**
 * @param {Session} session
 * @param {Canvas} canvas
 */
export function wordsPanel(session, canvas) {
  for (const [selector, keys, action] of CONTROLS) {
    const button = onClick(selector, () => session.editWord(session.wordId, action));
    canvas.svg.addEventListener("keydown", (event) => {
      if (keys.includes(event.key) && session.mode === "words" && !event.metaKey && event.ctrlKey === event.altKey) {
        event.preventDefault();
        button.click();
      }
    });
  }
  const listing = new Listing("#word-list");
  onClick("#word-close", () => {
    session.select(undefined);
    listing.search.focus();
  });
  const swatches = colorControls(session);

  session.watch(() => {
    const { word, mode, cloud } = session;
    const entry = (/** @type {Word} */ own) => ({
      name: own.tag,
      color: own.color,
      detail: `${own.figure} · ${own.offset.replace(/ from .*/, " off").replace(/^On .*/, "in place")}`,
      id: own.id,
      choose: () => canvas.goTo(own),
    });
    listing.show(mode === "words" && !word ? cloud.words.map(entry) : undefined);
    find("#word", HTMLElement).hidden = mode !== "words" || !word;
    if (!word) return;
    describe(word, session.setup.unit);
    for (const swatch of swatches) swatch.ariaPressed = String(swatch.value === word.color);
  });
}

/**
 * @param {Word} word
 * @param {string} unit
 */
function describe(word, unit) {
  const percent = Math.round((100 * word.size) / word.trueSize);
  const size = word.isMinor ? "The smallest size, since it is too light for the scale" : `${percent}% of its true size`;
  const texts = {
    "#word-tag": word.tag,
    "#word-weight": `${unit.charAt(0).toUpperCase()}${unit.slice(1)}: ${word.figure}`,
    "#word-offset": word.offset,
    "#word-size": `${size}${word.isRaised ? ", with raised priority" : ""}`,
    "#pin": word.isPinned ? "Pinned" : "Pin",
    "#turn-square": word.angle === 0 ? "Vertical" : "Horizontal",
  };
  for (const [selector, text] of Object.entries(texts)) find(selector, HTMLElement).textContent = text;
  find("#word-size", HTMLElement).classList.toggle("worse", !word.isMinor && Math.abs(percent - 100) > 15);
  find("#pin", HTMLElement).ariaPressed = String(word.isPinned);
  find("#true-size", HTMLButtonElement).disabled = word.isMinor || percent === 100;
  find("#turn-left", HTMLButtonElement).disabled = word.angle >= 90;
  find("#turn-right", HTMLButtonElement).disabled = word.angle <= -90;
  find("#color", HTMLInputElement).value = word.fullColor.slice(0, 7);
}

/** @param {Session} session */
function colorControls(session) {
  /** @param {string} color */
  const recolor = (color) => {
    if (find("#whole-tag", HTMLInputElement).checked) session.editTag(() => ({ do: "recolor", color }));
    else session.editWord(session.wordId, () => ({ do: "recolor", color }));
  };
  const picker = find("#color", HTMLInputElement);
  picker.addEventListener("change", () => recolor(picker.value));
  const swatches = session.setup.palette.map((color) => {
    const swatch = Object.assign(element("button", ""), { value: color, ariaLabel: `Colour ${color}` });
    swatch.style.background = color;
    swatch.addEventListener("click", () => recolor(color));
    return swatch;
  });
  picker.before(...swatches);
  return swatches;
}
