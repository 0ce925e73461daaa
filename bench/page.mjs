// Times the page in Chromium: keystrokes, highlighting, a changed call, start-up and memory.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../scripts/programs.js";
import { startServer } from "../scripts/server.js";
import { go, runtimeScript, wasmTarget } from "../scripts/toolchain.js";
import { quantile, report } from "./support/report.mjs";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ times: number[], ready: number, memory?: WebAssembly.Memory }} Probe */

const digits = '[data-path="called-party-number.digits"]';
const browser = await chromium.launch(chromiumOptions());
const site = await startServer();

/** Runs in the page: times each key and pointer move up to the end of the page's own handlers, which update the DOM. */
function installProbe() {
  /** @type {Probe} */
  const probe = { times: [], ready: 0 };
  Object.assign(globalThis, { probe });
  let start = 0;
  for (const type of ["keydown", "pointermove"]) addEventListener(type, () => (start = performance.now()), true);
  addEventListener("input", () => probe.times.push(performance.now() - start));
  // While a slider is dragged, a move ends with the input that it causes.
  addEventListener("pointermove", ({ buttons }) => buttons || probe.times.push(performance.now() - start));
  new MutationObserver(() => (probe.ready = performance.now())).observe(document, {
    subtree: true,
    attributeFilter: ["data-ready"],
  });
  WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
    async apply(instantiate, self, args) {
      const instance = await Reflect.apply(instantiate, self, args);
      probe.memory = instance.exports?.mem;
      return instance;
    },
  });
}

/** @param {Page} page */
function readProbe(page) {
  return page.evaluate(() => {
    const { times, ready, memory } = /** @type {Probe} */ (Reflect.get(globalThis, "probe"));
    return { times: times.splice(0), ready, megabytes: (memory?.buffer.byteLength ?? 0) / 1e6 };
  });
}

/**
 * Opens an address with nothing cached, and returns what use makes of the page.
 * @template T
 * @param {string} url
 * @param {(page: Page) => Promise<T>} use
 */
async function visit(url, use) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(installProbe);
  await page.goto(url);
  await page.waitForSelector("html[data-ready]", { state: "attached" });
  return use(page).finally(() => page.close());
}

/** @param {Page} page */
const painted = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

/**
 * Types a digit at the end of a control and takes it back, one key a frame, and returns the times.
 * @param {Page} page
 * @param {string} control
 */
async function typeInto(page, control) {
  const keys = 200;
  await page.focus(control);
  await page.keyboard.press("End");
  await readProbe(page);
  for (let i = 0; i < keys; i++) {
    await page.keyboard.press(i % 2 ? "Backspace" : "1");
    await painted(page);
  }
  return (await readProbe(page)).times;
}

/**
 * An IAM of so many octets. Its called number has an even count of digits, so each key moves all that follows.
 * @param {number} size
 */
function longIAM(size) {
  const head = "0100010020010a00020a080410212055054122";
  const generic = (/** @type {number} */ digitOctets) =>
    `c0${(3 + digitOctets).toString(16).padStart(2, "0")}060313${"0252551099123456789012345678".slice(0, 2 * digitOctets)}`;
  const room = size - head.length / 2 - 1;
  return `#v=1&isup=${head}${generic(5).repeat(Math.floor(room / 10) - 1)}${generic(5 + (room % 10))}00`;
}

/** @param {number} length */
function chainOf(length) {
  const scenario = {
    version: 1,
    call: { cdvt: { "forward-pcr01": 250, "backward-pcr01": 90000 }, answer_cdvt: { "backward-pcr01": 200 } },
    exchanges: Array.from({ length }, (_, i) => ({ name: `X${i + 1}`, adds: 5 })),
    links: Array(length + 1).fill({ delta: 10 }),
  };
  return `#v=1&call=${Buffer.from(JSON.stringify(scenario)).toString("base64url")}`;
}

/** @param {number} time */
const ms = (time) => `${time.toFixed(1)} ms`;

async function keystrokes() {
  const typical = await visit(site.url, (page) => typeInto(page, digits));
  const [median, slow] = [quantile(typical), quantile(typical, 0.95)];
  report("key, typical IAM", `${ms(median)}; 95th percentile ${ms(slow)}`, "8 ms; 16 ms", median <= 8 && slow <= 16);
  const full = quantile(await visit(site.url + longIAM(272), (page) => typeInto(page, digits)));
  report("key, 272 octets, all shifting", ms(full), "16 ms", full <= 16);
  const huge = quantile(await visit(site.url + longIAM(2720), (page) => typeInto(page, digits)));
  report("key, 2,720 octets", `${ms(huge)}, ${(huge / full).toFixed(1)} times`, "3 times", huge <= 3 * full);
}

async function highlighting() {
  const times = await visit(site.url, async (page) => {
    for (let i = 0; i < 100; i++) await page.hover(`[data-bit="${[3, 20, 30, 50, 60, 110][i % 6]}"]`);
    return (await readProbe(page)).times;
  });
  const [median, slow] = [quantile(times), quantile(times, 0.95)];
  report("highlighting on hover", `${ms(median)}; 95th percentile ${ms(slow)}`, "2 ms", slow <= 2);
}

/**
 * Drags a slider from left to right, one move a frame, and returns the times of the moves that changed it.
 * @param {Page} page
 * @param {string} slider
 */
async function drag(page, slider, moves = 60) {
  const box = await page.locator(slider).boundingBox();
  if (!box) throw new Error(`${slider} is not shown`);
  const y = box.y + box.height / 2;
  await page.mouse.move(box.x + 8, y);
  await page.mouse.down();
  await readProbe(page);
  for (let i = 1; i <= moves; i++) {
    await page.mouse.move(box.x + 8 + (i * (box.width - 16)) / moves, y);
    await painted(page);
  }
  return (await readProbe(page)).times;
}

async function calls() {
  const change = async (/** @type {number} */ length) =>
    quantile(
      await visit(site.url + chainOf(length), async (page) => {
        await page.click('[data-arg="exchanges[0]"]');
        return drag(page, '[data-slider="exchanges[0].adds"]');
      }),
    );
  const [eight, longest] = [await change(8), await change(32)];
  report("dragging a slider, 8 exchanges", ms(eight), "33 ms", eight <= 33);
  report(
    "dragging a slider, 32 exchanges",
    `${ms(longest)}, ${(longest / eight).toFixed(1)} times`,
    "5 times",
    longest <= 5 * eight,
  );
}

function emptyPage() {
  const folder = mkdtempSync(join(tmpdir(), "isuplab-bench-"));
  go(["build", "-ldflags=-s -w", "-o", join(folder, "empty.wasm"), "./bench/testdata/empty"], wasmTarget);
  const files = {
    "empty.wasm": readFileSync(join(folder, "empty.wasm")),
    "wasm_exec.js": readFileSync(runtimeScript()),
    "index.html": `<!doctype html><link rel="icon" href="data:,"><script src="wasm_exec.js"></script><script>const go = new Go();
      WebAssembly.instantiateStreaming(fetch("empty.wasm"), go.importObject).then((m) => go.run(m.instance));</script>`,
  };
  rmSync(folder, { recursive: true });
  return startServer({ root: null, files });
}

async function startUp() {
  const empty = await emptyPage();
  const [ours, theirs] = /** @type {[number[], number[]]} */ ([[], []]);
  for (let i = 0; i < 15; i++) {
    ours.push((await visit(site.url, readProbe)).ready);
    theirs.push((await visit(empty.url, readProbe)).ready);
  }
  await empty.close();
  const ratio = quantile(ours) / quantile(theirs);
  const figure = `${ratio.toFixed(1)} times (${ms(quantile(ours))}, ${ms(quantile(theirs))})`;
  report("ready, against an empty Go page", figure, "1.5 times", ratio <= 1.5);
}

async function memory() {
  const [early, late] = await visit(site.url, async (page) => {
    const edit = async (/** @type {number} */ count) => {
      await page.locator(digits).evaluate(async (/** @type {HTMLInputElement} */ control, count) => {
        for (let i = 0; i < count; i++) {
          control.value = String(Math.floor(Math.random() * 10 ** (3 + (i % 12))));
          control.dispatchEvent(new Event("input", { bubbles: true }));
          if (i % 10 === 0) await new Promise((done) => setTimeout(done));
        }
      }, count);
      return (await readProbe(page)).megabytes;
    };
    return [await edit(500), await edit(4500)];
  });
  const figure = `${early.toFixed(1)} MB at 500 edits, ${late.toFixed(1)} at 5,000`;
  report("module memory", figure, "64 MB, and flat", late < 64 && late <= 1.1 * early);
}

const chosen = process.argv.slice(2);
for (const bench of [keystrokes, highlighting, calls, startUp, memory]) {
  if (chosen.length === 0 || chosen.includes(bench.name)) await bench();
}
await browser.close();
await site.close();
