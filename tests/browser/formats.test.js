// The SVG and the PDF, drawn and read by programs that share no code with geocloud.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { AWKWARD, binary, folder, open, patches, picture, run } from "./support.js";

const TAGS = [...AWKWARD, "Night Purple Leaf Plum", "Нижний", "泰山"];
writeFileSync(join(folder, "points.csv"), patches(TAGS));

function render(options) {
  const outputs = ["png", "svg", "pdf"].flatMap((ending) => ["-o", `a.${ending}`]);
  run(binary, "render", "points.csv", "--map", "France", "--effort", "fast", outputs, options.split(" "));
}

/** The share of pixels, seen on white, that differ by more than smoothing an edge explains. */
function mismatch(name) {
  const [ours, theirs] = [picture("a.png"), picture(name)];
  assert.deepEqual([theirs.width, theirs.height], [ours.width, ours.height]);
  const seen = ({ data }, at, channel) => 255 - ((255 - data[at + channel]) * data[at + 3]) / 255;
  let [far, sum] = [0, 0];
  for (let at = 0; at < ours.data.length; at += 4) {
    const gap = Math.max(...[0, 1, 2].map((channel) => Math.abs(seen(ours, at, channel) - seen(theirs, at, channel))));
    far += gap > 128;
    sum += gap;
  }
  const pixels = ours.width * ours.height;
  return { far: far / pixels, mean: sum / pixels };
}

for (const options of [
  "--fill --borders --title Title --credit Credit --legend --min-size 16",
  "--directions diagonal --palette dark --overlay --width 1400",
  "--background transparent --palette #00008080,red",
]) {
  test(`the SVG and the PDF match the PNG with ${options}`, (context) => {
    render(options);
    run("rsvg-convert", "a.svg", "-o", "svg.png");
    run("pdftoppm", "-r", "72", "-png", "-singlefile", "a.pdf", "pdf");
    for (const name of ["svg.png", "pdf.png"]) {
      const { far, mean } = mismatch(name);
      context.diagnostic(`${name}: ${far} of pixels far off, mean difference ${mean.toFixed(2)}`);
      assert.ok(far < 0.0005 && mean < 3, name);
    }
  });
}

test("every tag is text in the SVG and the PDF, wrapped or not, and filler is not", async () => {
  render("--fill padding --title <T>&");
  const page = await open(`file://${folder}/a.svg`);
  const texts = await page.evaluate(() => [...document.querySelectorAll("text")].map((text) => text.textContent));
  assert.deepEqual(new Set(texts), new Set(["<T>&", ...TAGS]));
  assert.deepEqual(page.faults, []);

  const extracted = run("pdftotext", "-raw", "a.pdf", "-");
  for (const tag of TAGS) assert.ok(extracted.includes(tag), `${tag} in ${extracted}`);
  assert.ok(!extracted.includes("padding"));
  const structure = run("pdfinfo", "-struct-text", "a.pdf");
  assert.match(structure, /Document\s+H1 \(block\)\s+"<T>& "\s+P \(block\)/);
});
