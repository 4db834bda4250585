// What the browser tests share: the binary, a folder to run it in, and Chromium.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after } from "node:test";

import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const root = resolve(import.meta.dirname, "../..");
export const binary = process.env.GEOCLOUD ?? join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug/geocloud");
export const folder = mkdtempSync(join(tmpdir(), "geocloud-"));

export const AWKWARD = ["</script><b>x", 'a&b"c', "=1+1"];

/** Runs a program in the folder, and gives what it prints. */
export function run(program, ...parts) {
  return execFileSync(program, parts.flat(), { cwd: folder, encoding: "utf8", stdio: "pipe" });
}

export function read(name) {
  return readFileSync(join(folder, name), "utf8");
}

export function picture(name) {
  return PNG.sync.read(readFileSync(join(folder, name)));
}

/** A table of degrees in France, with a patch of points for each tag, the first the heaviest. */
export function patches(tags) {
  const rows = tags.flatMap((tag, index) =>
    Array.from({ length: 60 - 6 * index }, (_, point) => {
      const [lon, lat] = [(index % 3) * 2 + (point % 8) / 5, 44.2 + Math.floor(index / 3) * 1.8 + point / 50];
      return `"${tag.replaceAll('"', '""')}",${lon},${lat}`;
    }),
  );
  return ["tag,lon,lat", ...rows].join("\n");
}

const candidates = process.env.PATH.split(delimiter).flatMap((path) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(path, name)),
);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? candidates.find(existsSync),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** A page at `url`, which collects its `faults` and the addresses that it `requested`. */
export async function open(url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, ...options });
  Object.assign(page, { faults: [], requested: [] });
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.faults.push(message.text()));
  page.on("request", (request) => page.requested.push(request.url()));
  await page.goto(url);
  return page;
}
