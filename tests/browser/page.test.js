// The published page.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { AWKWARD, binary, folder, open, patches, run } from "./support.js";

writeFileSync(join(folder, "points.csv"), patches([...AWKWARD, "Évêque", "<!--<script>"]));
run(binary, "render", "points.csv", "--map", "France", "--effort", "fast", "-k", "1", "--levels", "1", "--title", "</title><b>T", "-o", "a.html");
const url = `file://${folder}/a.html`;

const wordOf = (page, tag) => page.getByRole("img", { name: tag });
const shownWidth = (page) => page.locator("#stage > svg").evaluate((svg) => svg.viewBox.baseVal.width);

test("hover shows a word's figures and lights its points, and awkward tags stay text", async () => {
  const page = await open(url);
  for (const [index, tag] of AWKWARD.entries()) {
    await wordOf(page, tag).hover();
    assert.equal(await page.textContent("#card-tag"), tag);
    assert.equal(await page.textContent("#card-weight"), `points: ${60 - 6 * index}`);
    assert.match(await page.textContent("#card-offset"), /(km from|On) the centre of its points/);
    const dots = await page.locator(".dots").first().getAttribute("d");
    assert.equal(dots.match(/M/g).length, 60 - 6 * index);
  }
  assert.equal(await page.title(), "</title><b>T");
  assert.equal(await page.locator("b").count(), 0);
  await page.mouse.move(2, 790);
  assert.ok(await page.isHidden("#card"));
  assert.deepEqual([page.faults, page.requested], [[], [url]]);
});

test("the keyboard reaches each word", async () => {
  const page = await open(url);
  await page.focus("#zoom-in");
  const reached = new Set();
  for (let step = 0; step < 5; step++) {
    await page.keyboard.press("Tab");
    reached.add(await page.locator("#card-tag").innerText());
  }
  assert.deepEqual(reached, new Set([...AWKWARD, "Évêque", "<!--<script>"]));
});

test("search ignores case and accents, and Enter goes to a match", async () => {
  const page = await open(url);
  await page.keyboard.press("/");
  await page.keyboard.type("EVEQ");
  assert.equal(await page.textContent("#found"), "1 word");
  assert.equal(await page.locator(".lit").textContent(), "Évêque");
  await page.keyboard.press("Enter");
  assert.equal(await page.textContent("#card-tag"), "Évêque");
});

test("the wheel zooms about the pointer, a drag pans, and Fit goes back", async () => {
  const page = await open(url);
  const [whole, word] = [await shownWidth(page), wordOf(page, "Évêque")];
  const middle = async () => {
    const { x, y, width, height } = await word.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [x, y] = await middle();
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -600);
  await page.waitForFunction((width) => document.querySelector("svg").viewBox.baseVal.width < width / 3, whole);
  await page.mouse.down();
  await page.mouse.move(x - 50, y + 30, { steps: 3 });
  await page.mouse.up();
  const moved = await middle();
  assert.ok(Math.hypot(moved[0] - (x - 50), moved[1] - (y + 30)) < 8, `${moved} from ${[x, y]}`);
  await page.click("#zoom-fit");
  assert.equal(await shownWidth(page), whole);
});

test("on a phone a tap shows the card, within the screen", async () => {
  const page = await open(url, { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
  await wordOf(page, "=1+1").tap();
  const { x, width } = await page.locator("#card").boundingBox();
  assert.ok(x >= 0 && x + width <= 360);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

// Two common tags everywhere, and one-offs that the still map has no room for.
const villages = Array.from({ length: 3000 }, (_, index) => {
  const tag = index % 3 === 0 ? `Inn number ${index}` : ["Crown", "Bell"][index % 2];
  return `${tag},${((index * 0.618034) % 1) * 5},${44 + ((index * 0.754878) % 1) * 5}`;
});
writeFileSync(join(folder, "inns.csv"), ["tag,lon,lat", ...villages].join("\n"));
run(binary, "render", "inns.csv", "--map", "France", "--effort", "fast", "--max-words", "20", "--title", "Inns", "-o", "inns.html");

const finerBoxes = (page) => page.$$eval('[data-word=""] > path', (paths) => paths.map((path) => path.getBoundingClientRect().toJSON()));

for (const [device, options] of [["desktop", {}], ["phone", { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true }]]) {
  test(`on a ${device}, zooming brings finer words that do not overlap, and search finds a one-off`, async () => {
    const page = await open(`file://${folder}/inns.html`, options);
    let most = 0;
    for (let step = 0; step < 11; step++) {
      await page.click("#zoom-in");
      const boxes = await finerBoxes(page);
      const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      assert.ok(boxes.every((a) => boxes.every((b) => !meet(a, b))));
      assert.equal(await page.isHidden("#words"), await page.locator(".detailed").count() > 0);
      most = Math.max(most, boxes.length);
    }
    assert.ok(most > 20, `${most} words`);
    await page.fill("#search", "inn number 2997");
    await page.keyboard.press("Enter");
    assert.equal(await page.textContent("#card-tag"), "Inn number 2997");
    const { x, width, height } = await wordOf(page, "Inn number 2997").boundingBox();
    assert.ok(x > 0 && x + width < page.viewportSize().width && height > 7);
    assert.deepEqual(page.faults, []);
  });
}
