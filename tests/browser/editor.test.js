// The editor's page, against a running `geocloud edit`.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { AWKWARD, binary, folder, open, patches, read, run } from "./support.js";

run(binary, "generate");
writeFileSync(join(folder, "awkward.csv"), patches([...AWKWARD, "Brie"]));
const SHANDONG = ["points.csv", "--mask", "shandong.png", "--effort", "fast", "--edits", "e.toml"];
const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

/** Starts an editor with no edits, which is killed when the test ends, and opens its page. */
async function start(context, options = SHANDONG, device = {}) {
  rmSync(join(folder, "e.toml"), { force: true });
  const editor = spawn(binary, ["edit", ...options], { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  const kill = () => editor.kill("SIGKILL");
  context.after(kill);
  const address = String(await once(editor.stdout, "data")).trim();
  const page = await open(address, { reducedMotion: "reduce", ...device });
  await page.waitForSelector(".word");
  return { page, kill, address };
}

const saved = (page, count) => page.getByText(new RegExp(`^${count} edits? saved`)).waitFor();

async function middle(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

/** Each word as the page draws it. */
function shown(page) {
  return page.$$eval(".word", (words) =>
    words.map(({ style, dataset }) => {
      const { a, b, e, f } = new DOMMatrix(style.transform);
      return { text: dataset.text, x: e, y: f, size: 2000 * Math.hypot(a, b), angle: (-Math.atan2(b, a) * 180) / Math.PI };
    }),
  );
}

test("a word that cannot stand on its islet shows its leader line", async (context) => {
  const square = (x, y, side) => [[[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]];
  const land = { type: "MultiPolygon", coordinates: [square(10, 0, 10), square(9.2, 5, 0.05)] };
  writeFileSync(join(folder, "islet.geojson"), JSON.stringify(land));
  writeFileSync(join(folder, "islet.csv"), "tag,lon,lat,weight\nIslander,9.22,5.02,1\nMainland,16,5,3\n");
  const { page } = await start(context, ["islet.csv", "--mask", "islet.geojson", "--edits", "e.toml"]);
  assert.equal(await page.locator(".leaders > *").count(), 2);
});

test("drag, change k, undo, write and export; render --edits gives what the page showed", async (context) => {
  const { page, kill, address } = await start(context, [...SHANDONG, "-o", "page.png", "--layout", "page.json"]);
  const metrics = await page.textContent("#metrics");
  const word = page.locator('.word[data-id="40"]');
  const [from, to] = [await middle(word), await middle(page.locator('.word[data-id="44"]'))];
  await drag(page, from, to);
  await saved(page, 1);
  const landed = await middle(word);
  assert.ok(Math.hypot(landed[0] - to[0], landed[1] - to[1]) < 40, `${landed} for ${to}`);
  assert.notEqual(await page.textContent("#metrics"), metrics);
  assert.match(await page.textContent(".facts"), /Points: \d+.*px from the centre/);

  await page.click("#show-clusters");
  await page.click("#tag-close");
  await page.locator("#tag-list").getByText("Wheat").click();
  await page.fill("#k", "5");
  await page.keyboard.press("Enter");
  await saved(page, 2);
  assert.equal(await page.locator(".centre").count(), 5);
  const beforeMerge = await shown(page);
  await page.locator(".centre").first().click();
  await page.locator("#clusters input").last().check();
  await page.click("#merge");
  await saved(page, 3);
  assert.equal(await page.locator(".centre").count(), 4);
  await page.click("#undo");
  await saved(page, 2);
  const words = await shown(page);
  assert.deepEqual(new Set(words), new Set(beforeMerge));

  await page.click("#export");
  await page.click("#write");
  await page.getByText("Wrote page.png, page.json").waitFor();
  await page.click("#export");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "SVG" }).click()]);
  assert.equal(download.suggestedFilename(), "points-cloud.svg");
  const exported = readFileSync(await download.path(), "utf8");
  assert.deepEqual(page.faults, []);
  assert.ok(page.requested.every((url) => url.startsWith(address)));

  kill();
  run(binary, "render", SHANDONG, "-o", "replay.png", "-o", "replay.svg", "--layout", "replay.json");
  assert.ok(read("replay.json") === read("page.json") && read("replay.png") === read("page.png") && read("replay.svg") === exported);
  const replayed = JSON.parse(read("replay.json")).words;
  assert.equal(replayed.length, words.length);
  for (const { text, x, y, font_size, angle } of replayed) {
    const off = (own) => Math.hypot(own.x - x, own.y - y, own.size - font_size, own.angle - angle);
    assert.ok(words.some((own) => own.text === text && off(own) < 0.01), text);
  }
  await page.click("#undo");
  await page.getByText("The editor has stopped").waitFor();
});

test("the keyboard alone finds, moves, turns, resizes, pins, raises and removes a word", async (context) => {
  const { page } = await start(context);
  await page.focus("#word-list input");
  await page.keyboard.type("peony\n");
  assert.equal(await page.textContent("#word-tag"), "Peony");
  for (const key of ["Shift+ArrowRight", "Shift+ArrowRight", ",", "[", "p", "u", "PageDown", "Delete"]) {
    await page.keyboard.press(key);
  }
  await saved(page, 6);
  const done = () => [...read("e.toml").matchAll(/do = "(\w+)"/g)].map((match) => match[1]);
  assert.deepEqual(done(), ["move", "resize", "turn", "pin", "raise", "remove"]);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+Shift+z");
  await saved(page, 5);
  assert.equal(done().at(-1), "raise");
  assert.deepEqual(page.faults, []);
});

test("the handles turn and resize, swatches recolour, and awkward tags stay text", async (context) => {
  const { page } = await start(context, ["awkward.csv", "--map", "France", "-k", "1", "--max-size", "60", "--directions", "horizontal", "--edits", "e.toml"]);
  const word = page.locator(".word").and(page.getByLabel(AWKWARD[0]));
  await word.click();
  assert.equal(await page.textContent("#word-tag"), AWKWARD[0]);
  const [x, y] = await middle(word);
  await drag(page, await middle(page.locator('[data-grip="turn"]')), [x - 100, y - 100]);
  await saved(page, 1);
  const [[cx, cy], corner] = [await middle(word), await middle(page.locator('[data-grip="resize"]'))];
  await drag(page, corner, [(cx + corner[0]) / 2, (cy + corner[1]) / 2]);
  await page.getByLabel("Colour #c93537").click();
  await saved(page, 3);
  assert.match(read("e.toml"), /angle = 45\.0[^]*by = 0\.(5|49|51)\n[^]*color = "#c93537"/);
  assert.equal(await word.evaluate((element) => element.style.fill), "rgb(201, 53, 55)");
  assert.equal(await page.locator("b").count(), 0);
  assert.deepEqual(page.faults, []);
});

test("on a phone a tap chooses a word, a finger drags it, and two fingers zoom", async (context) => {
  const { page } = await start(context, SHANDONG, PHONE);
  const touch = await page.context().newCDPSession(page);
  const swipe = async (...paths) => {
    const at = (share) => paths.map(([from, to], id) => ({ id, x: from[0] + (to[0] - from[0]) * share, y: from[1] + (to[1] - from[1]) * share }));
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (const share of [0.3, 0.6, 1]) await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  const word = page.locator('.word[data-id="3"]');
  await word.tap();
  await page.waitForSelector(".frame");
  const [x, y] = await middle(word);
  // Inland, since a drop on the coast is refused.
  await swipe([[x, y], [x + 30, y + 20]]);
  await saved(page, 1);
  assert.match(read("e.toml"), /do = "move"/);

  await swipe([[150, 100], [60, 100]], [[240, 100], [330, 100]]);
  await page.waitForTimeout(100);
  assert.ok((await page.$eval("svg", (svg) => svg.viewBox.baseVal.width)) < 400);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  assert.deepEqual(page.faults, []);
});

test("a second window catches up instead of editing what it does not show", async (context) => {
  const { page, address } = await start(context);
  const other = await open(address);
  for (const window of [page, other]) {
    await window.locator('.word[data-id="5"]').click();
    await window.click("#larger");
    await saved(window, 1);
  }
  await other.getByText("changed in another window").waitFor();
});
