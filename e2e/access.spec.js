import AxeBuilder from "@axe-core/playwright";
import { button, paste } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

const REL = "v=1&isup=01000c0200028090";
const click = (name) => (page) => button(page, name).click();

// Each view and dialog: its link, and what to do there first.
const views = {
  "Build, with a field lit": ["v=1&isup=0100010020010a00020a0884102120550541020a070313025255109900&field=cic"],
  "Build, broken and provisional": ["v=1&bisup=01000c807e00091183808400&field=cdvt", click("Add a parameter…")],
  "a damaged link": ["v=1&isup=0g"],
  "Call, broadband": ["v=1&example=cdvt-chain&field=cdvt.forward-pcr01", click("Set up the call")],
  "Call, GVNS": ["v=1&example=gvns-on-net", click("Set up the call")],
  "Call, released": ["v=1&example=gvns-denied"],
  "Call, failed on CDVT": ["v=1&example=cdvt-npc-releases", click("Exchange C")],
  "Call, mapping": ["v=1&example=cdvt-chain&inspect=mapping"],
  "Call, inside": ["v=1&example=isup-blocking&inspect=inside"],
  "Call, cells": ["v=1&example=cdvt-chain&inspect=cells"],
  "a presentation": ["v=1&example=isup-call", click("Present")],
  "the first visit": [""],
  Theme: [REL, click("Theme and type size")],
  Mappings: ["v=1&map=7&field=cause", (page) => page.getByText("Subscriptions and screening").click()],
  "Build, long": [`v=1&isup=01001001fec8${"00".repeat(201)}`],
  Capture: [REL, (page) => paste(page, "01000c0200028090\n01001000\n")],
  Lessons: [REL, click("Lessons")],
  "a lesson": ["v=1&lesson=reading-an-iam"],
  "an exercise in a lesson": ["v=1&exercise=shape-to-answer"],
  Examples: [REL, click("Examples")],
  Open: [REL, click("Open")],
  Export: [REL, click("Export")],
  Share: [REL, click("Share")],
  Keys: [REL, (page) => page.keyboard.press("?")],
  Codes: ["v=1&bisup=0a000180", click("Correct the codes")],
};

const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

/** Lists the boxes that scroll. A long chain may scroll sideways. */
const scrollBars = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("html, body :not(textarea)")]
      .filter((box) => {
        const { overflowX, overflowY } = getComputedStyle(box);
        const scrolls = (overflow) => overflow === "auto" || (overflow === "visible" && box.localName === "html");
        const long = box.id === "diagram" && box.querySelectorAll(".node").length > 6;
        return (
          (scrolls(overflowY) && box.scrollHeight > box.clientHeight + 1) ||
          (scrolls(overflowX) && box.scrollWidth > box.clientWidth + 1 && !long)
        );
      })
      .map((box) => box.id || box.className || box.localName),
  );

for (const [name, [link, prepare]] of Object.entries(views)) {
  test(`${name} passes axe in light and dark, and has one scroll bar on a phone`, async ({ page }) => {
    await open(page, link);
    await prepare?.(page);
    for (const [colorScheme, width] of [
      ["light", 1440],
      ["dark", 390],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      const { violations } = await new AxeBuilder({ page })
        .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
        .analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
      expect(await overflow(page)).toBeLessThanOrEqual(0);
    }
    expect((await scrollBars(page)).slice(1)).toEqual([]);
  });
}

test("the bits are one tab stop, with arrows and Space, and are spoken", async ({ page }) => {
  await open(page, REL);
  const focused = page.locator(":focus");
  await button(page, "Add a parameter…").focus();
  await page.keyboard.press("Tab");
  await expect(focused).toHaveAccessibleName("Octet 1, bit 8, value 0, Circuit identification code");
  for (const key of ["End", "ArrowUp", "ArrowUp", "ArrowLeft", "ArrowLeft", "Space"]) await page.keyboard.press(key);
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 06 80 90");
  await expect(focused).toHaveAccessibleName("Octet 6, bit 3, value 1, Cause indicators › Length");
  await expect(page.locator("#spoken")).toContainText("New error: The length of Cause indicators is 6");
  await page.keyboard.press("Space");
  await expect(page.locator("#spoken")).toHaveText("No problems.");
  await page.keyboard.press("Tab");
  await expect(page.locator(".grid :focus")).toHaveCount(0);
});

test("the ladder steps with arrows, its plot has a table, and ? lists the keys", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain&step=1");
  const ladder = page.getByRole("listbox", { name: "Steps of the call" });
  await ladder.focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await expect(ladder.getByRole("option", { selected: true })).toHaveAccessibleName("3. IAM from A to B");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("flip this bit");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(ladder).toBeFocused();
  await page.locator("#plot summary").press("Enter");
  await expect(page.locator("#plot").getByRole("row", { name: "A–B 330 1920 300" })).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("buttons page through the octets of a long message", async ({ page }) => {
    await open(page, `v=1&isup=01001001fec8${"00".repeat(201)}`);
    await button(page, "Later").tap();
    await expect(page.locator(".grid .no").first()).toHaveText("49");
  });

  test("touch flips a bit and steps through a call", async ({ page }) => {
    await open(page, REL);
    await page.locator('[data-bit="63"]').tap();
    await expect(page.locator("#hex")).toHaveValue(/91$/);
    await expect(page.locator("[data-lit]")).toHaveCount(7);
    await page.locator('[data-path="cic"]').tap();
    await expect(page.locator(".peek")).toBeInViewport({ ratio: 1 });
    await expect(page.locator(".peek mark")).toHaveText(["00000001", "0000"]);
    await button(page, "Call").tap();
    await button(page, "Next step").tap();
    await button(page, "Explain").tap();
    await expect(page.getByRole("heading", { name: "IAA from B to A" })).toBeInViewport();
  });
});

test.describe("at 200% zoom, in forced colours and with reduced motion", () => {
  test.use({
    viewport: { width: 640, height: 400 },
    deviceScaleFactor: 2,
    contextOptions: { forcedColors: "active", reducedMotion: "reduce" },
  });

  test("a field is edited, and its bits are marked by more than colour", async ({ page }) => {
    await open(page, REL);
    await page.locator('[data-path="cause-indicators.cause-value"]').selectOption("17");
    await expect(page.locator("#hex")).toHaveValue(/91$/);
    await expect(page.locator("#hex")).not.toHaveCSS("color", "rgba(0, 0, 0, 0)");
    await expect(page.locator(".seg[data-on]")).toHaveCSS("outline-style", "solid");
    expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
    expect(await overflow(page)).toBeLessThanOrEqual(0);
  });
});

test("one Esc closes a dialog whose search has text", async ({ page }) => {
  await open(page, REL);
  await button(page, "Examples").click();
  await page.keyboard.type("gvns");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(button(page, "Examples")).toBeFocused();
});
