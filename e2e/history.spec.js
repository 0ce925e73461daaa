// The browser's Back and Forward.
import { button, paste } from "./support/files.js";
import { expect, open, ready, test } from "./support/index.js";

test.use({ viewport: { width: 1280, height: 720 } });

const REL = "v=1&isup=01000c0200028090";
const entries = (page) => page.evaluate(() => history.length);
const view = (page) => page.locator("#bar [aria-current]");

test("they move between views, examples and lessons, and not between keystrokes", async ({ page }) => {
  await open(page, REL);
  const before = await entries(page);
  await page.locator('[data-path="cic"]').fill("");
  await page.keyboard.type("123");
  expect(await entries(page)).toBe(before);
  await button(page, "Call").click();
  await button(page, "Add an exchange").click();
  await button(page, "Examples").click();
  await page.locator('[data-arg="isup-busy"]').click();
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: "Reading an IAM" }).click();
  expect(await entries(page)).toBe(before + 4);

  const places = [
    () => expect(page.locator('[data-path="cic"]')).toHaveValue("123"),
    () => expect(button(page, "Exchange D")).toBeVisible(),
    () => expect(page.locator("#outcome")).toContainText("cause 17"),
    () => expect(page.locator("#lesson-title")).toHaveText("Telephone signalling from the start"),
    () => expect(page.locator("#lesson-title")).toHaveText("Reading an IAM"),
  ];
  for (const expectPlace of places.slice(0, -1).reverse()) {
    await page.goBack();
    await expectPlace();
  }
  for (const expectPlace of places.slice(1)) {
    await page.goForward();
    await expectPlace();
  }
  expect(await entries(page)).toBe(before + 4);
});

test("a reload keeps the work in the other views too", async ({ page }) => {
  await open(page, REL);
  await button(page, "Call").click();
  await button(page, "Add an exchange").click();
  await button(page, "Lessons").click();
  await page.reload();
  await ready(page);
  await button(page, "Call").click();
  await expect(button(page, "Exchange D")).toBeVisible();
  await button(page, "Build").click();
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 90");
});

test("Back returns to a capture", async ({ page }) => {
  await open(page, REL);
  await paste(page, "01000c0200028090\n01001000\n");
  await button(page, "Edit in Build").click();
  await expect(view(page)).toHaveText("Build");
  await page.goBack();
  await expect(page.locator("#capture-summary")).toContainText("2 messages");
});

test("an embed adds nothing to the history", async ({ page, site, embed }) => {
  const frame = await embed(`${site.url}#v=1&lesson=&embed=1`);
  const before = await entries(page);
  await frame.getByRole("button", { name: "Reading an IAM" }).click();
  await frame.getByRole("button", { name: "A call from a payphone" }).click();
  await expect(frame.locator("#hex")).toBeVisible();
  expect(await entries(page)).toBe(before);
});
