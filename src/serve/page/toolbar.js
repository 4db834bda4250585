// What surrounds the map: undo and redo, exports, messages and the metrics.

import { find } from "./dom.js";
import { element, onClick } from "./listing.js";
import { request } from "./session.js";

/** @import { Session } from "./session.js" */

/** In milliseconds. */
const TOAST_TIME = 6000;

/** @type {Record<string, [name: string, use: string]>} */
const FORMATS = {
  png: ["PNG", "Picture"],
  svg: ["SVG", "For a vector editor"],
  pdf: ["PDF", "For print"],
  html: ["HTML", "Page with zoom and search"],
  geojson: ["GeoJSON", "For GIS and web maps"],
  csv: ["CSV", "A row for each word"],
  json: ["Layout", "For draw and score"],
};

/** @type {[key: string, name: string, factor: number, decimals: number, unit: string][]} */
const METRICS = [
  ["coverage_error_px", "Coverage error", 1, 1, " px"],
  ["uncovered", "Uncovered", 100, 1, "%"],
  ["symmetric_difference", "Symmetric difference", 100, 1, "%"],
  ["size_error", "Size error", 100, 1, "%"],
  ["unrepresented", "Unrepresented", 100, 1, "%"],
  ["center_error_px", "Centre error", 1, 1, " px"],
  ["misplaced", "Misplaced", 100, 1, "%"],
  ["words", "Words", 1, 0, ""],
];

/** @param {Session} session */
export function toolbar(session) {
  const { source, edits } = session.setup;
  document.title = `${source} · geocloud`;
  find("#source", HTMLElement).textContent = source;
  const undo = onClick("#undo", () => session.step("undo"));
  const redo = onClick("#redo", () => session.step("redo"));
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === "search";
    if (!(event.ctrlKey || event.metaKey) || isTyping || !["y", "z"].includes(key)) return;
    event.preventDefault();
    session.step(key === "y" || event.shiftKey ? "redo" : "undo");
  });
  toasts(session);
  exportMenu(session);

  session.watch(() => {
    const { undoable, redoable } = session.cloud;
    [undo.disabled, redo.disabled] = [undoable === 0, redoable === 0];
    const count = undoable === 1 ? "1 edit" : `${undoable} edits`;
    const saved = undoable > 0 ? `${count} saved to ${edits}` : `Edits are saved to ${edits}`;
    find("#saved", HTMLElement).textContent = session.pending > 0 ? "Saving…" : saved;
    showMetrics(session);
  });
}

/** @param {Session} session */
function toasts(session) {
  const toast = find("#toast", HTMLElement);
  let timer = 0;
  session.addEventListener("message", (event) => {
    toast.textContent = event instanceof CustomEvent ? event.detail : "";
    toast.hidden = false;
    clearTimeout(timer);
    timer = setTimeout(() => (toast.hidden = true), TOAST_TIME);
  });
}

/** @param {Session} session */
function exportMenu(session) {
  const { files, formats, source } = session.setup;
  /** @param {() => Promise<void>} act */
  const chosen = (act) => () => {
    find("#exports", HTMLElement).hidePopover();
    session.settled().then(act).catch((error) => session.say(error));
  };
  const list = Object.assign(find("#files", HTMLElement), { className: "aside-text", textContent: files.join(", ") });
  onClick("#write", chosen(() => request("write", {}).then(() => session.say(`wrote ${list.textContent}`))));

  const buttons = formats.map((ending) => {
    const [name, use] = FORMATS[ending];
    const button = element("button", "menu-item", element("strong", "", name), element("span", "aside-text", use));
    const download = async () => {
      const href = URL.createObjectURL(await (await request(`export/${ending}`)).blob());
      Object.assign(element("a", ""), { href, download: `${source.split(".")[0]}-cloud.${ending}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    };
    button.addEventListener("click", chosen(download));
    return button;
  });
  find("#downloads", HTMLElement).append(...buttons);
}

/** Each with its change since the first layout. @param {Session} session */
function showMetrics({ cloud, setup }) {
  const items = METRICS.map(([key, name, factor, decimals, unit]) => {
    const [now, first] = [cloud.metrics[key], setup.firstMetrics[key]].map((value) => value * factor);
    const value = element("dd", "", element("strong", "", now.toFixed(decimals) + unit));
    const change = Math.abs(now - first).toFixed(decimals);
    if (Number(change) !== 0) {
      const verdict = now > first ? "worse" : "better";
      value.append(element("span", `aside-text ${key === "words" ? "" : verdict}`, (now > first ? "+" : "−") + change));
    }
    return element("div", "", element("dt", "metric-name", name), value);
  });
  find("#metrics", HTMLElement).replaceChildren(...items);
}
