// The side panel for clusters: the list of tags, or the clusters of one.

import { find } from "./dom.js";
import { Listing, element, line, onClick } from "./listing.js";

/** @import { Canvas } from "./canvas.js" */
/** @import { Session } from "./session.js" */

/**
 * @param {Session} session
 * @param {Canvas} canvas
 */
export function clustersPanel(session, canvas) {
  const listing = new Listing("#tag-list");
  const k = find("#k", HTMLInputElement);
  const fewer = onClick("#fewer", () => session.editTag(() => ({ do: "cluster", k: session.kin.length - 1 })));
  const more = onClick("#more", () => session.editTag(() => ({ do: "cluster", k: session.kin.length + 1 })));
  k.addEventListener("change", () => {
    const count = k.valueAsNumber;
    if (k.reportValidity() && count > 0) session.editTag(() => ({ do: "cluster", k: count }));
  });
  const merge = onClick("#merge", () => {
    const [first, second] = session.picked.map((id) => session.wordWith(id));
    if (first && second) session.editWord(first.id, () => ({ do: "merge", with: [second.x, second.y] }));
  });
  onClick("#tag-close", () => {
    session.select(undefined);
    listing.search.focus();
  });

  session.watch(() => {
    const { mode, tag, kin, picked } = session;
    listing.show(mode === "clusters" && tag === undefined ? tags(session, more) : undefined);
    find("#tag", HTMLElement).hidden = mode !== "clusters" || tag === undefined;
    find("#tag-name", HTMLElement).textContent = tag ?? "";
    if (session.pending === 0) k.value = String(kin.length);
    fewer.disabled = kin.length < 2;
    more.disabled = kin.length >= Number(k.max);
    merge.hidden = kin.length < 2;
    merge.disabled = picked.length !== 2;
    merge.textContent = merge.disabled ? "Tick two to merge them" : "Merge these two";
    merge.classList.toggle("primary", !merge.disabled);
    listClusters(session, canvas);
  });
}

/**
 * @param {Session} session
 * @param {HTMLElement} next What gets the focus once a tag is chosen.
 */
function tags(session, next) {
  const wordsOf = Map.groupBy(session.cloud.words, (word) => word.tag);
  return session.setup.tags.map(({ tag, figure }) => {
    const words = wordsOf.get(tag) ?? [];
    const choose = () => {
      session.choose({ tag, wordId: undefined });
      next.focus({ preventScroll: true });
    };
    const count = words.length === 1 ? "1 word" : `${words.length || "no"} words`;
    return { name: tag, color: words[0]?.color, detail: `${figure} · ${count}`, choose };
  });
}

/**
 * @param {Session} session
 * @param {Canvas} canvas
 */
function listClusters(session, canvas) {
  const list = find("#clusters", HTMLElement);
  const ids = session.kin.map((word) => word.id).join();
  if (list.dataset.ids !== ids) {
    list.dataset.ids = ids;
    const items = session.kin.map((word, rank) => {
      const tick = Object.assign(element("input", ""), { type: "checkbox", value: String(word.id) });
      tick.addEventListener("change", () => session.pick(word.id));
      const parts = line({ name: `Cluster ${rank + 1}`, color: canvas.clusterColor(rank), detail: `${session.setup.unit}: ${word.figure}` });
      return element("li", "", element("label", "entry", tick, ...parts));
    });
    list.replaceChildren(...items);
  }
  for (const tick of list.querySelectorAll("input")) tick.checked = session.picked.includes(Number(tick.value));
}
