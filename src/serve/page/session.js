// What the page knows, and its requests. All layout work is done by the program that serves it.

/**
 * @typedef {{text: string, x: number, y: number, width: number, height: number, angle: number, size: number, color: string}} Pose
 *
 * @typedef {object} Standing
 * @property {number} id
 * @property {string} tag
 * @property {number} weight
 * @property {string} figure The weight, as it is shown.
 * @property {string} offset
 * @property {number} trueSize
 * @property {boolean} isMinor Whether it is too light for the scale, and so has the smallest size.
 * @property {string} fullColor The colour of its tag, which a minor word has in a muted form.
 * @property {[number, number]} center Of its points.
 * @property {[[number, number], [number, number]] | null} leader From its box to its marker.
 * @property {boolean} isPinned
 * @property {boolean} isRaised
 *
 * @typedef {Pose & Standing} Word
 * @typedef {Record<string, number>} Metrics
 *
 * @typedef {object} Cloud
 * @property {number} revision
 * @property {Word[]} words The largest first.
 * @property {Pose[]} filler
 * @property {[string, string][]} outlines Those that the page has not had yet, by text.
 * @property {Metrics} metrics
 * @property {string[]} warnings
 * @property {number} undoable
 * @property {number} redoable
 *
 * @typedef {object} Setup
 * @property {string} source
 * @property {string} edits
 * @property {string[]} files
 * @property {string[]} formats
 * @property {string} unit
 * @property {number} em The units of an outline to the em.
 * @property {string} ground
 * @property {boolean} isDark
 * @property {string[]} palette
 * @property {string[]} clusterColors
 * @property {Metrics} firstMetrics
 * @property {{tag: string, figure: string}[]} tags
 *
 * @typedef {{count: number, clusters: {id: number, dots: string}[], unclaimed: string}} Clusters
 * @typedef {{do: string} & Record<string, unknown>} Action
 */

const CONFLICT = 409;

/**
 * Sends `body`, if there is one, as JSON. A refusal is thrown with the server's words.
 * @param {string} route
 * @param {object} [body]
 */
export async function request(route, body) {
  const options = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${route}`, options).catch(() => {
    throw new Error("the editor has stopped; finished edits are saved, so start it again to go on");
  });
  if (!response.ok) throw new Error(await response.text(), { cause: response.status });
  return response;
}

/** Sends "change" when anything shown changes, and "message" with something to tell the user. */
export class Session extends EventTarget {
  /** @type {"words" | "clusters"} */
  mode = "words";
  /** @type {number | undefined} */
  wordId;
  /** @type {string | undefined} The tag whose points are shown. */
  tag;
  /** @type {Clusters | undefined} */
  clusters;
  /** @type {number[]} The ids of the words whose clusters are ticked. */
  picked = [];
  /** How many changes have yet to be answered. */
  pending = 0;
  #queue = Promise.resolve();

  /**
   * @param {Setup} setup
   * @param {Cloud} cloud
   */
  constructor(setup, cloud) {
    super();
    this.setup = setup;
    this.cloud = cloud;
    this.outlines = new Map(cloud.outlines);
  }

  static async open() {
    const [setup, cloud] = await Promise.all(["setup", "cloud"].map(async (route) => (await request(route)).json()));
    return new Session(setup, cloud);
  }

  get word() {
    return this.wordWith(this.wordId);
  }

  /** The words of the chosen tag, the heaviest first. */
  get kin() {
    return this.cloud.words.filter((word) => word.tag === this.tag).sort((a, b) => b.weight - a.weight);
  }

  /** @param {number | undefined} id */
  wordWith(id) {
    return this.cloud.words.find((word) => word.id === id);
  }

  /**
   * Calls `show` now and after every change.
   * @param {() => void} show
   */
  watch(show) {
    this.addEventListener("change", show);
    show();
  }

  /** @param {unknown} what */
  say(what) {
    const text = what instanceof Error ? what.message : String(what);
    this.dispatchEvent(new CustomEvent("message", { detail: text.charAt(0).toUpperCase() + text.slice(1) }));
  }

  /** @param {{mode?: "words" | "clusters", wordId?: number, tag?: string, picked?: number[]}} choice */
  choose(choice) {
    const before = this.tag;
    Object.assign(this, choice);
    if (this.tag !== before) {
      [this.clusters, this.picked] = [undefined, []];
      this.#queue = this.#queue.then(() => this.#loadClusters()).then(() => this.#changed());
    }
    this.#changed();
  }

  /** @param {Word | undefined} word */
  select(word) {
    this.choose({ wordId: word?.id, tag: word?.tag });
  }

  /**
   * Ticks or unticks a word's cluster. A third takes the place of the first.
   * @param {number} id
   */
  pick(id) {
    const others = this.picked.filter((other) => other !== id);
    this.choose({ picked: others.length < this.picked.length ? others : [...others.slice(-1), id] });
  }

  /**
   * Edits a word as it is once all earlier changes have been answered.
   * @param {number | undefined} id
   * @param {(word: Word) => Action} action
   */
  editWord(id, action) {
    this.#send("edit", () => {
      const word = this.wordWith(id);
      return word && { edit: { tag: word.tag, near: [word.x, word.y], ...action(word) } };
    });
  }

  /** @param {() => Action} action */
  editTag(action) {
    const { tag } = this;
    this.#send("edit", () => ({ edit: { tag, ...action() } }));
  }

  /** @param {"undo" | "redo"} way */
  step(way) {
    this.#send(way, () => ({}));
  }

  /** Resolves when every change so far has been answered. */
  settled() {
    return this.#queue;
  }

  /**
   * @param {string} route
   * @param {() => object | undefined} body
   */
  #send(route, body) {
    this.pending++;
    this.#changed();
    this.#queue = this.#queue.then(async () => {
      const fields = body();
      try {
        if (fields) await this.#adopt(await request(route, { revision: this.cloud.revision, ...fields }));
      } catch (error) {
        if (error instanceof Error && error.cause === CONFLICT) {
          await request("cloud").then((response) => this.#adopt(response), (failure) => this.say(failure));
        }
        // Last, so that the warnings of another window's edits do not hide it.
        this.say(error);
      }
      this.pending--;
      this.#changed();
    });
  }

  /** @param {Response} response */
  async #adopt(response) {
    const known = this.cloud.warnings.length;
    this.cloud = await response.json();
    for (const [text, outline] of this.cloud.outlines) this.outlines.set(text, outline);
    for (const warning of this.cloud.warnings.slice(known)) this.say(warning);
    this.picked = this.picked.filter((id) => this.wordWith(id));
    if (this.mode === "words" && !this.word) this.tag = undefined;
    await this.#loadClusters();
  }

  async #loadClusters() {
    const { tag } = this;
    try {
      const clusters = tag === undefined ? undefined : await (await request("clusters", { tag })).json();
      if (tag === this.tag) this.clusters = clusters;
    } catch (error) {
      this.say(error);
    }
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
