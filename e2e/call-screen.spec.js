// The Call view on a screen of 1280 by 720, as a trainer uses it.
import { button } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

test.use({ viewport: { width: 1280, height: 720 } });

const CHAIN = "v=1&example=cdvt-chain";
const selected = (page) => page.getByRole("option", { selected: true }).and(page.locator(".step"));
const pageOverflow = (page) =>
  page.evaluate(() => [
    document.documentElement.scrollWidth - innerWidth,
    document.documentElement.scrollHeight - innerHeight,
  ]);

/** Checks that something is wholly on the screen, and under nothing that stays at the top. */
async function expectInSight(locator) {
  await expect(locator).toBeInViewport({ ratio: 0.99 });
  const covered = (element) => {
    const above = document.querySelector("[data-sticky]");
    return !above.contains(element) && element.getBoundingClientRect().top < above.getBoundingClientRect().bottom;
  };
  await expect.poll(() => locator.evaluate(covered)).toBe(false);
}

test("a limit is dragged until the call fails, with the plot and the marks in sight", async ({ page }) => {
  await open(page, CHAIN);
  const plot = await page.locator("#plot").boundingBox();
  await button(page, "Exchange C").click();
  const slider = page.getByRole("slider", { name: "Accepts at most" });
  const box = await slider.boundingBox();
  const y = box.y + box.height / 2;
  await page.mouse.move(box.x + box.width - 6, y);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, y, { steps: 5 });
  await expect(page.locator("#plot")).toContainText(/accepts \d+/);
  await expect(page.locator("#outcome")).toContainText("answered");
  await page.mouse.move(box.x + box.width / 6, y, { steps: 5 });

  // The button is still down.
  await expect(page.locator("#outcome")).toContainText("released by C with cause 37");
  await expect(page.locator("[data-failed]")).toHaveAccessibleName("Exchange C");
  await expect(page.locator("#plot .failure-mark")).toContainText(/^385 > \d+$/);
  for (const mark of ["[data-failed]", "#plot .failure-mark", "#ladder .failure-mark"])
    await expectInSight(page.locator(mark));
  await expect(page.locator("#why")).toContainText("360 + 25 link = 385 µs, but C accepts at most");
  expect(await page.locator("#plot").boundingBox()).toEqual(plot);
  expect(await slider.boundingBox()).toEqual(box);
  expect(await pageOverflow(page)).toEqual([0, 0]);

  await page.mouse.up();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page).toHaveURL(/example=cdvt-chain/);
});

test("every tab and every kind of setting fits the screen", async ({ page }) => {
  for (const link of [CHAIN, "v=1&example=gvns-no-backward", "v=1&exercise=shape-to-answer"]) {
    await open(page, link);
    await button(page, "Set up the call").click();
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      expect(await pageOverflow(page)).toEqual([0, 0]);
      await expect(page.getByRole("tabpanel")).toBeInViewport({ ratio: 0.99 });
    }
  }
});

test("all of a link takes a click", async ({ page }) => {
  await open(page, CHAIN);
  const link = page.getByRole("button", { name: "Link from A to B" });
  const { width, height } = await link.boundingBox();
  await link.click({ position: { x: width - 4, y: height / 2 } });
  await expect(page.locator("#settings-title")).toHaveText("Link A–B");
});

test("a long chain scrolls sideways with its plot and its ladder", async ({ page }) => {
  await open(page, CHAIN);
  for (let i = 0; i < 7; i++) await button(page, "Add an exchange").click();
  await expect(page.locator("#chain .node .name")).toHaveText(["caller", ..."ABCDEFGHIJ", "called"]);
  await expect(button(page, "Exchange J")).toBeInViewport();
  await expect(button(page, "Exchange A")).not.toBeInViewport();
  const middles = (selector) =>
    page
      .locator(selector)
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect()).map((box) => box.x + box.width / 2));
  const nodes = await middles("#chain .node");
  for (const lines of ["#plot .band:last-child .gridline", "#ladder .lifeline"]) {
    expect(await middles(lines)).toEqual(nodes.map((x) => expect.closeTo(x, -0.5)));
  }
  await expect(page.locator("#ladder-margin")).toBeInViewport();
  expect(await pageOverflow(page)).toEqual([0, 0]);

  await button(page, "Overview").click();
  for (const name of ["Exchange A", "Exchange J"]) await expect(button(page, name)).toBeInViewport({ ratio: 1 });
});

test("a chain of five stays whole beside the bits, which show the field that changed", async ({ page }) => {
  await open(page, CHAIN);
  for (let i = 0; i < 2; i++) await button(page, "Add an exchange").click();
  await page.getByRole("tab", { name: "Bits" }).click();
  await expect(page.locator("#chain .user").last()).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".hexmarks mark")).toHaveText("00 01 4a"); // 330 µs
  await expect(page.locator(".hexmarks mark")).toBeInViewport();
});

test("the hidden bits follow a slider once it rests", async ({ page }) => {
  await open(page, CHAIN);
  await button(page, "Exchange A").click();
  await page.getByRole("slider", { name: "Adds", exact: true }).press("Home");
  await expect(page.locator('[data-path="cdvt.forward-pcr01"]')).toHaveValue("280");
});

test("Play steps through the call, and pauses", async ({ page }) => {
  await page.clock.install();
  await open(page, CHAIN);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await button(page, "Play").click();
  await expect(selected(page)).toHaveAccessibleName("1. SETUP from caller to A");
  await expect(page.locator("#plot .band").first()).not.toContainText("330");
  await page.clock.runFor(2500);
  await expect(selected(page)).toHaveAccessibleName("3. IAM from A to B");
  await expect(page.locator("#plot .band").first()).toContainText("330");
  await button(page, "Pause").click();
  await page.clock.runFor(5000);
  await expect(selected(page)).toHaveAccessibleName("3. IAM from A to B");
  await button(page, "Play").click();
  await page.clock.runFor(30_000);
  await expect(selected(page)).toHaveAccessibleName(/^18\. /);
  await expectInSight(selected(page).locator(".name"));
  await expect(button(page, "Play")).toBeFocused();
});

test("a timer rescues a lost release", async ({ page }) => {
  await open(page, "v=1&example=isup-call");
  await page.getByRole("option", { name: "REL from A to B" }).click();
  await button(page, "Lose this message").click();
  await expect(selected(page)).toHaveAccessibleName(/REL from A to B \(lost\)/);
  await button(page, "Next step").click();
  await expect(selected(page)).toHaveAccessibleName(/REL from A to B$/);
  await expect(page.locator("#why")).toContainText("T1 runs out");
  await expectInSight(page.locator("#ladder .ran-out"));
  await page.getByRole("listbox").press("End");
  await expect(page.locator("#plot .addition")).toHaveText(["idle", "idle"]);
  expect(await pageOverflow(page)).toEqual([0, 0]);
});

test("a presentation has large type and no toolbars, and a clicker steps it", async ({ page }) => {
  await open(page, CHAIN);
  await button(page, "Present").click();
  await expect(page.locator("html")).toHaveCSS("font-size", "19.2px");
  await expect(page.locator("#bar nav, #add-exchange").filter({ visible: true })).toHaveCount(0);
  for (const key of ["PageDown", "ArrowRight", "Space", "PageUp"]) await page.keyboard.press(key);
  await expect(selected(page)).toHaveAccessibleName("5. IAM from B to C");
  await expectInSight(selected(page).locator(".name"));
  expect(await pageOverflow(page)).toEqual([0, 0]);
  await page.getByRole("tab", { name: "Inside" }).click();
  await page.keyboard.press("ArrowRight");
  await expect(selected(page)).toHaveAccessibleName(/^6\. /);
  await page.keyboard.press("Escape");
  await expect(button(page, "Present")).toBeFocused();
});

test("the keyboard sets a limit and reaches each tab", async ({ page }) => {
  await open(page, CHAIN);
  await button(page, "Exchange B").press("Enter");
  const slider = page.getByRole("slider", { name: "Accepts at most" });
  for (let i = 0; i < 20 && !(await slider.evaluate((s) => s === document.activeElement)); i++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Home");
  await expect(page.locator("[data-failed]")).toHaveAccessibleName("Exchange B");
  await page.keyboard.press("Escape");
  await expect(button(page, "Exchange B")).toBeFocused();
  await page.getByRole("tab", { name: "Why" }).focus();
  for (const name of ["Bits", "Mapping", "Inside", "Cells"]) {
    await page.keyboard.press("ArrowRight");
    await expect(page.getByRole("tabpanel", { name })).toBeVisible();
  }
});
