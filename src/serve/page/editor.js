// The editor's page.

import { Canvas } from "./canvas.js";
import { clustersPanel } from "./clusters.js";
import { find } from "./dom.js";
import { Gestures } from "./gestures.js";
import { onClick } from "./listing.js";
import { Session } from "./session.js";
import { toolbar } from "./toolbar.js";
import { wordsPanel } from "./words.js";

const session = await Session.open();

// Marks on the map follow its background, and the rest of the page the system's.
const stage = find("#stage", HTMLElement);
stage.style.setProperty("--ground", session.setup.ground);
stage.style.colorScheme = session.setup.isDark ? "dark" : "light";

const canvas = new Canvas(session);
new Gestures(session, canvas);
toolbar(session);
wordsPanel(session, canvas);
clustersPanel(session, canvas);

for (const mode of /** @type {const} */ (["words", "clusters"])) {
  const tab = onClick(`#show-${mode}`, () => {
    // The tag in hand stays in hand, where it has a word.
    const word = session.word ?? session.kin[0];
    session.choose(mode === "words" ? { mode, wordId: word?.id, tag: word?.tag } : { mode });
  });
  session.watch(() => (tab.ariaPressed = String(session.mode === mode)));
}
addEventListener("keydown", (event) => event.key === "Escape" && session.select(undefined));
if (session.cloud.warnings.length > 0) session.say(session.cloud.warnings.join(". "));
