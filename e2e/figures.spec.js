// Figures as other programs read them, and the handout.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { button, choose, expectUsable, save } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

const CHAIN = "#v=1&example=cdvt-chain";
const saved = async (page, name) => readFileSync(await save(page, name), "utf8");

/** Parses an SVG file as XML. */
function read(page, svg) {
  return page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    return {
      size: [root.getAttribute("width"), root.getAttribute("height")].map(Number),
      tags: [...new Set([...root.querySelectorAll("*")].map((element) => element.localName))].sort(),
      texts: [...root.querySelectorAll("text")].map((text) => text.textContent),
    };
  }, svg);
}

/** Has Mermaid parse and draw a diagram, and returns what it shows. */
async function drawMermaid(page, serve, source) {
  const root = fileURLToPath(new URL("../node_modules/mermaid/dist", import.meta.url));
  const html =
    '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="mermaid.min.js"></script>';
  await page.goto((await serve({ root, files: { "index.html": html } })).url);
  return page.evaluate(async (source) => {
    const { diagramType } = await mermaid.parse(source);
    document.body.innerHTML = (await mermaid.render("diagram", source)).svg;
    const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);
    return {
      diagramType,
      messages: texts(".messageText"),
      all: texts("text"),
      foreign: texts("img, b, a, foreignObject"),
    };
  }, source);
}

test("a call's figures are SVG and PNG, and say what is ours", async ({ page, serve }) => {
  await open(page, CHAIN);
  await button(page, "Export").click();
  for (const [name, words] of [
    ["The ladder", /CALL PROCEEDING.*Provisional codes/],
    ["CDVT of PCR (CLP 0+1)", /250 330 360 430.*ISUP Lab's model/],
    ["The octets of B-ISUP IAM", /Message type: IAM.*Provisional codes/],
  ]) {
    const { size, texts } = await read(page, await saved(page, `${name} as SVG`));
    expect(texts.join(" ")).toMatch(words);
    const png = readFileSync(await save(page, `${name} as PNG`));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(size.map((side) => 2 * side));
    const colours = await page.evaluate(async (base64) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      return { corner: pixels[0], blue: pixels.includes(0xffd05b1f) };
    }, png.toString("base64"));
    expect(colours).toEqual({ corner: 0xffffffff, blue: true });
  }
  const source = await saved(page, "The ladder as Mermaid");
  await expectUsable(page);
  const steps = await page.locator(".step").count();
  const { diagramType, messages, all } = await drawMermaid(page, serve, source);
  expect(diagramType).toBe("sequence");
  expect(messages).toHaveLength(steps);
  expect(messages[2]).toBe("IAM · forward 330, back ≤ 1920 µs · at 0.002 s");
  expect(all.join(" ")).toContain("Provisional codes: some");
});

test("a captured call's ladder exports", async ({ page }) => {
  await open(page, "#v=1&example=gvns-on-net");
  await button(page, "Export").click();
  const capture = readFileSync(await save(page, "The whole call (.pcap)"));
  await page.keyboard.press("Escape");
  await choose(page, "call.pcap", capture);
  await expect(page.locator("#capture-summary")).toBeVisible();
  await button(page, "Export").click();
  const { texts } = await read(page, await saved(page, "The ladder as SVG"));
  expect(texts.filter((text) => /^[A-Z]{3}$/.test(text))).toEqual(["IAM", "ACM", "ANM"]);
  expect(texts.join(" ")).not.toContain("Provisional");
});

test("markup in names stays text in the page, SVG and Mermaid", async ({ page, serve }) => {
  const names = [
    "<img src=x>",
    "</text><b>&lt;",
    'a;b"#59;%%',
    "end",
    "x->>y: z",
    "$$a$$<br>",
    "wrap:@{`*_",
    "ﬂ°lt¶ß as ]]>",
  ];
  const title = "<script>x()</script> %%{init: {}}%% #1; &";
  await open(
    page,
    `#v=1&call=${encodeURIComponent(JSON.stringify({ title, exchanges: names.map((name) => ({ name })) }))}`,
  );
  await expect(page.locator("#chain .node .name")).toHaveText(["caller", ...names, "called"]);
  await expect(page.locator("#view :is(img, script)")).toHaveCount(0);
  await button(page, "Export").click();
  const { tags, texts } = await read(page, await saved(page, "The ladder as SVG"));
  expect(tags).toEqual(["g", "line", "path", "rect", "text", "title"]);
  expect(texts).toEqual(expect.arrayContaining([title, ...names]));
  const { all, foreign } = await drawMermaid(page, serve, await saved(page, "The ladder as Mermaid"));
  expect(all).toEqual(expect.arrayContaining([title, ...names]));
  expect(foreign).toEqual([]);
});

for (const fragment of [
  "#v=1",
  CHAIN,
  "#v=1&example=gvns-on-net",
  "#v=1&map=1",
  "#v=1&exercise=payphone",
  "#v=1&lesson=reading-an-iam",
]) {
  test(`the handout of ${fragment} is light, whole and without controls`, async ({ page }) => {
    await page.setViewportSize({ width: 700, height: 1000 });
    await open(page, `${fragment}&theme=dark`);
    await page.emulateMedia({ media: "print" });
    await expect(page.locator("html")).toHaveCSS("color-scheme", "light");
    await expect(
      page.locator("#bar button:visible, .icon:visible, textarea:visible, [type=range]:visible"),
    ).toHaveCount(0);
    const cut = await page
      .locator("html, .panel, .scroll, .hexscroll")
      .evaluateAll((boxes) =>
        boxes
          .filter(
            (box) =>
              box.scrollWidth > box.clientWidth + 2 || (box.scrollHeight > box.offsetHeight + 2 && box.parentElement),
          )
          .map((box) => box.id || box.className || box.localName),
      );
    expect(cut).toEqual([]);
  });
}

test("a long message is printed with all its octets", async ({ page }) => {
  await open(page, `#v=1&isup=01001001fec8${"00".repeat(201)}`);
  const rows = page.locator(".grid .row");
  const shown = await rows.count();
  expect(shown).toBeLessThan(207);
  await page.evaluate(() =>
    addEventListener("beforeprint", () => (window.printed = document.querySelectorAll(".grid .row").length)),
  );
  await page.pdf();
  expect(await page.evaluate(() => window.printed)).toBe(207);
  await expect(rows).toHaveCount(shown);
});
