// Takes the README's pictures from dist/site. They look best where the font Inter is installed.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import UPNG from "upng-js";
import { projectFolder } from "./paths.js";
import { chromiumOptions } from "./programs.js";
import { startServer } from "./server.js";

/** @typedef {import("@playwright/test").Page} Page */

const SCREEN = { width: 1280, height: 720 };
const COLOURS = 256;

const browser = await chromium.launch(chromiumOptions());
const site = await startServer();

/**
 * Writes a PNG with a frame for each time that the scene asks for one. With several frames, it moves.
 * @param {string} name
 * @param {string} fragment
 * @param {(page: Page, frame: (milliseconds?: number) => Promise<void>) => Promise<void>} scene
 */
async function record(name, fragment, scene) {
  const page = await browser.newPage({ viewport: SCREEN });
  await page.goto(site.url + fragment);
  await page.waitForSelector("html[data-ready]", { state: "attached" });
  /** @type {ArrayBuffer[]} */
  const frames = [];
  /** @type {number[]} */
  const delays = [];
  await scene(page, async (milliseconds = 0) => {
    frames.push(...UPNG.toRGBA8(UPNG.decode(new Uint8Array(await page.screenshot()).buffer)));
    delays.push(milliseconds);
  });
  const png = UPNG.encode(frames, SCREEN.width, SCREEN.height, COLOURS, delays);
  writeFileSync(join(projectFolder, "docs/images", name), new Uint8Array(png));
  await page.close();
}

await record("call.png", "#v=1&example=cdvt-chain", async (page, frame) => {
  const slide = async (/** @type {string} */ name, /** @type {number[]} */ values) => {
    for (const value of values) {
      await page.getByRole("slider", { name, exact: true }).fill(String(value));
      await frame(200);
    }
  };
  await frame(2000);
  await page.getByRole("button", { name: "Exchange C" }).click();
  await slide("Accepts at most", [900, 700, 600, 550, 500]);
  await frame(1000);
  await page.getByRole("button", { name: "Exchange B" }).click();
  await slide("Adds", [30, 50, 70, 90, 110, 130, 145, 160, 180, 200]);
  await frame(4000);
});

await record("build.png", "#v=1", async (page, frame) => {
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("button", { name: "A GVNS call: IAM" }).click();
  await page.mouse.move(0, 0);
  await frame();
});

await browser.close();
await site.close();
