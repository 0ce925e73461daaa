// An embed in other people's pages, and the Share dialog that makes one.
import { fileURLToPath } from "node:url";
import { button, expectUsable, paste } from "./support/files.js";
import { expect, open, ready, test } from "./support/index.js";

const REL = "#v=1&isup=01000c0200028090";
const VIEWS = {
  Build: "#v=1",
  Call: "#v=1&example=cdvt-chain",
  Mappings: "#v=1&map=1",
  Exercise: "#v=1&exercise=payphone",
};
const cause = (frame) => frame.locator('[data-path="cause-indicators.cause-value"]');

/** Makes cause 16 into 17, checks the way out, and resets. */
async function expectEditable(frame) {
  const address = frame.url();
  await frame.locator('[data-bit="63"]').click();
  await expect(cause(frame)).toHaveValue("17");
  await expect(frame.getByRole("link", { name: "Open in full" })).toHaveAttribute(
    "href",
    `${address.split("#")[0]}#v=1&isup=01000c0200028091&field=cause-indicators.cause-value`,
  );
  await button(frame, "Reset").click();
  await expect(cause(frame)).toHaveValue("16");
  expect(await frame.evaluate(() => location.href)).toBe(address);
}

/** Shows a course page on another origin, which keeps what it hears, and returns its frame. */
async function course(page, serve, body) {
  const html = `<!doctype html><title>Course</title><link rel="icon" href="data:,"><body style="margin:0">
    <script>heard = []; addEventListener("message", (event) => heard.push(event.data))</script>${body}`;
  await page.goto((await serve({ root: null, files: { "index.html": html } })).url);
  const frame = await (await page.waitForSelector("iframe")).contentFrame();
  await ready(frame);
  return frame;
}

const lastHeight = (page) => page.evaluate(() => heard.findLast((data) => data.type === "height")?.height);

async function snippetOf(page, fragment) {
  await open(page, fragment);
  await button(page, "Share").click();
  return page.getByRole("textbox", { name: "Snippet" }).inputValue();
}

test.describe("an edit inside the frame", () => {
  test("cross-origin, and then in full", async ({ context, site, embed }) => {
    const frame = await embed(`${site.url}${REL}&embed=1`);
    await expectEditable(frame);
    await cause(frame).selectOption("17");
    const [full] = await Promise.all([context.waitForEvent("page"), frame.getByText("Open in full").click()]);
    await expect(cause(full)).toHaveValue("17");
    await expect(button(full, "Share")).toBeVisible();
  });

  test("in a sandbox, which gets a link in place of a window", async ({ site, embed, guard }) => {
    const frame = await embed(`${site.url}${REL}&embed=1`, 'sandbox="allow-scripts"');
    await expectEditable(frame);
    guard.allow(/allow-popups/, /permissions policy/i);
    await frame.getByText("Open in full").click();
    await expect(frame.getByRole("textbox", { name: "Link" })).toHaveValue(site.url + REL);
  });

  test("with storage blocked", async ({ page, site, embed }) => {
    await page.addInitScript(() => {
      for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException("Blocked", "SecurityError");
          },
        });
      }
    });
    await expectEditable(await embed(`${site.url}${REL}&embed=1`));
  });

  test("under a sub-path", async ({ serve, embed }) => {
    await expectEditable(await embed(`${(await serve({ base: "/course/week-1/" })).url}${REL}&embed=1`));
  });

  test("with the wrong MIME type", async ({ serve, embed }) => {
    const host = await serve({ types: { ".wasm": "application/octet-stream" } });
    await expectEditable(await embed(`${host.url}${REL}&embed=1`));
  });

  test("in a reveal.js deck, from the snippet", async ({ page, serve }) => {
    const html = `<!doctype html><title>Deck</title><link rel="icon" href="data:,"><link rel="stylesheet" href="reveal.css">
      <div class="reveal"><div class="slides"><section>One</section><section>${await snippetOf(page, REL)}</section>
      <section>Three</section></div></div>
      <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;
    const root = fileURLToPath(new URL("../node_modules/reveal.js/dist", import.meta.url));
    await page.goto((await serve({ root, files: { "index.html": html } })).url);
    await page.locator(".reveal.ready").waitFor();
    await page.keyboard.press("ArrowRight");
    const frame = await (await page.waitForSelector("iframe")).contentFrame();
    await ready(frame);
    // The deck still has the keys.
    await page.keyboard.press("ArrowRight");
    await expect(page.locator("section.present")).toHaveText("Three");
    await page.keyboard.press("ArrowLeft");
    await frame.locator('[data-bit][tabindex="0"]').press("End");
    await page.keyboard.press("Space");
    await expect(cause(frame)).toHaveValue("17");
    expect(await page.evaluate(() => Reveal.getIndices().h)).toBe(1);
  });
});

test("loading takes no focus and scrolls nothing", async ({ page, site, serve }) => {
  const src = `${site.url}#v=1&example=cdvt-chain&step=17&field=cdvt-descriptor.backward-pcr01&embed=1`;
  await course(
    page,
    serve,
    `<input autofocus><div style="height:700px"></div><iframe src="${src}" width="900" height="2500"></iframe>`,
  );
  await expect.poll(() => lastHeight(page)).toBeGreaterThan(0);
  await page
    .frames()[1]
    .evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await expect(page.locator("input")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test("it reports its height as it grows and shrinks", async ({ page, site, serve }) => {
  const src = `${site.url}#v=1&isup=01001000&embed=1&panes=hex,octets`;
  const frame = await course(page, serve, `<iframe src="${src}" width="900" height="800"></iframe>`);
  await expect.poll(() => lastHeight(page)).toBeLessThan(400);
  const height = await lastHeight(page);
  await frame.locator("#hex").fill("01000c0200028090");
  await expect.poll(() => lastHeight(page)).toBeGreaterThan(height + 50);
  await button(frame, "Reset").click();
  await expect.poll(() => lastHeight(page)).toBe(height);
  expect(await page.evaluate(() => heard)).toContainEqual({ subject: "lti.frameResize", height });
  expect(await page.evaluate(() => heard)).toContainEqual({ isuplab: 1, type: "height", height });
});

test("read-only takes no click, key, paste, drop or undo", async ({ page }) => {
  await open(page, "#v=1&isup=01001000&embed=1&readonly=1");
  await page.goto(`./${REL}&embed=1&readonly=1`);
  await page.locator('[data-bit="63"]').click();
  await page.keyboard.press("Space");
  await page.keyboard.press("ControlOrMeta+z");
  await paste(page, "02001000");
  await page.locator("#hex").press("0");
  await paste(page, "02001000");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.setData("text/plain", "02001000");
    return transfer;
  });
  await page.dispatchEvent("#view", "drop", { dataTransfer });
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 90");
  await expect(page.locator("#view :is(select, input:not([readonly]))")).toHaveCount(0);
});

for (const [name, fragment] of Object.entries(VIEWS)) {
  test(`${name}: the snippet fits a slide, and its frame fits the content`, async ({ page, serve }) => {
    const snippet = await snippetOf(page, fragment);
    await course(page, serve, `<div style="width:960px">${snippet}</div>`);
    const height = Number(await page.locator("iframe").getAttribute("height"));
    expect(height).toBeLessThanOrEqual(700);
    await expect.poll(() => lastHeight(page)).toBeLessThanOrEqual(height);
    expect(await lastHeight(page)).toBeGreaterThan(height - 80);
  });

  test(`${name}: an embed is usable at 320 pixels, in large type too`, async ({ page }) => {
    // Short messages keep axe quick.
    const small = fragment.replace("map=1", "map=2").replace("chain", "chain&step=4");
    await open(page, `${small}&embed=1`);
    await expectUsable(page);
    await open(page, `${small}&embed=1&large=1&theme=dark&readonly=1`);
    await expectUsable(page);
  });
}

for (const panes of ["", "&panes=hex,fields,octets", "&example=cdvt-chain&panes=chain,ladder,why"]) {
  test(`an embed fits 800 by 500: ${panes || "all the panes of Build"}`, async ({ page }) => {
    await page.setViewportSize({ width: 800, height: 500 });
    await open(page, `#v=1&embed=1${panes}`);
    expect((await page.locator("body").boundingBox()).height).toBeLessThanOrEqual(500);
    expect((await page.locator("#view .panel").first().boundingBox()).y).toBeLessThan(125);
  });
}

test("the panes that an embed of a call names are all shown at once, and no others", async ({ page }) => {
  const parts = {
    chain: "#chain",
    plot: "#plot",
    ladder: "#ladder",
    why: "#why",
    mapping: "#board",
    inside: "#inside",
    cells: "#cells",
    hex: "#hex",
  };
  for (const panes of [
    ["chain", "cells"],
    ["plot", "why", "hex"],
    ["ladder", "mapping", "inside"],
  ]) {
    await open(page, `${VIEWS.Call}&embed=1&panes=${panes}`);
    for (const [pane, part] of Object.entries(parts)) {
      await expect(page.locator(part)).toBeVisible({ visible: panes.includes(pane) });
      if (panes.includes(pane)) expect((await page.locator(part).boundingBox()).height).toBeGreaterThan(20);
    }
  }
});

test("Share previews each choice when asked, and leaves the history alone", async ({ page, context, site }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await snippetOf(page, REL);
  const entries = await page.evaluate(() => history.length);
  await expect(page.locator("iframe")).toHaveCount(0);
  await button(page, "Preview").click();
  const preview = page.frameLocator("iframe");
  await expect(cause(preview)).toBeEditable();
  await page.getByRole("checkbox", { name: "Octets" }).uncheck();
  await page.getByRole("checkbox", { name: "Read-only" }).check();
  await page.getByRole("checkbox", { name: "Large type" }).check();
  await page.getByRole("combobox", { name: "Theme" }).selectOption("dark");
  await ready(preview);
  await expect(cause(preview)).not.toBeEditable();
  await expect(preview.locator(".octets")).toHaveCount(0);
  await expect(preview.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(preview.locator("html")).toHaveCSS("font-size", "19.2px");
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await button(page, "Copy snippet").click();
  await expect(page.getByText("Snippet copied.")).toBeVisible();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  expect(snippet).toContain(
    `${site.url}${REL}&embed=1&panes=hex,fields&readonly=1&theme=dark&large=1`.replaceAll("&", "&amp;"),
  );
  expect(snippet).toMatch(/ title="ISUP Lab: ISUP REL" .* loading="lazy" allow="clipboard-write"/);
  await button(page, "Preview").click();
  await expectUsable(page);
});

test("markup in a title stays text in the snippet", async ({ page, serve }) => {
  const title = '"><img src=x> &amp;';
  const call = encodeURIComponent(JSON.stringify({ title, exchanges: [{ name: "A" }] }));
  const frame = await course(page, serve, await snippetOf(page, `#v=1&call=${call}`));
  await expect(page.locator("iframe")).toHaveAttribute("title", `ISUP Lab: ${title}`);
  await expect(frame.getByRole("heading", { name: title })).toBeVisible();
});

test("the whole Call view takes the height of a low frame", async ({ page }) => {
  await page.setViewportSize({ width: 800, height: 500 });
  await open(page, "#v=1&example=cdvt-chain&embed=1");
  expect((await page.locator("body").boundingBox()).height).toBeLessThanOrEqual(500);
  await expect(page.getByRole("tabpanel")).toBeInViewport({ ratio: 0.99 });
});
