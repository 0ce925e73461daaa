import { expect, open, test } from "./support/index.js";

const field = (page, path) => page.locator(`[data-path="${path}"]`);
const button = (page, name) => page.getByRole("button", { name, exact: true });
const caret = (control) => control.evaluate((element) => element.selectionStart);
const frame = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

async function top(control) {
  await frame(control.page());
  return (await control.boundingBox()).y;
}

async function retype(control, text) {
  await control.click();
  await control.page().keyboard.press("Control+a");
  await control.page().keyboard.type(text);
}

test("a parameter's code can be typed key by key, although each key renames the parameter", async ({ page }) => {
  await open(page, "v=1&isup=010009014d018200");
  await retype(field(page, "backward-gvns.name"), "245");
  await expect(page.locator("#hex")).toHaveValue("01 00 09 01 f5 01 82 00");
  await expect(page.locator(":focus")).toHaveValue("245");
  await page.keyboard.press("Control+z");
  await expect(page.locator("#hex")).toHaveValue("01 00 09 01 4d 01 82 00");
});

test("a length keeps the focus and its place while the fields above it change", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain&step=3&inspect=bits");
  const length = field(page, "calling-party-number.length");
  await length.click();
  const before = await top(length);
  await retype(length, "12");
  await expect(length).toBeFocused();
  await expect(length).toHaveValue("12");
  expect(Math.abs((await top(length)) - before)).toBeLessThan(2);
});

test("half an octet of hex moves nothing, and undo leaves the caret at the change", async ({ page }) => {
  await open(page, "v=1&isup=01000c0200028090");
  const [hex, bit] = [page.locator("#hex"), page.locator('[data-bit="0"]')];
  const before = await top(bit);
  await hex.click();
  for (const key of ["Home", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "Delete"]) await hex.press(key);
  await expect(page.getByText("is half an octet")).toBeVisible();
  expect(await top(bit)).toBe(before);
  await page.keyboard.type("5");
  await page.keyboard.press("Control+z");
  await expect(hex).toHaveValue("01 00 0c 02 00 02 80 90");
  expect(await caret(hex)).toBe(5);
});

test("the focus follows a repeat that is moved, and stays near one that is removed", async ({ page }) => {
  await open(page, "v=1&isup=010009014d01814d01824d018300");
  await button(page, "Move Backward GVNS down").first().focus();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await expect(page.locator("#hex")).toHaveValue("01 00 09 01 4d 01 82 4d 01 83 4d 01 81 00");
  await button(page, "Remove Backward GVNS").last().focus();
  await page.keyboard.press("Enter");
  await expect(page.locator(".fold").last()).toBeFocused();
});

test("a group that a bit opened does not close under the pointer", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain&step=3&inspect=bits");
  await page.locator('[data-pane="main"] .hx[data-at="#3"]').click();
  const below = field(page, "origination-signalling-identifier");
  await below.hover();
  const before = await top(below);
  await below.click();
  expect(await top(below)).toBe(before);
  await expect(page.locator('.fold[aria-expanded="true"]').first()).toContainText("Message compatibility");
});

test("a selection dragged out of a dialog does not close it, and a click outside does", async ({ page }) => {
  await open(page);
  await button(page, "Open").click();
  await page.locator("dialog textarea").hover();
  await page.mouse.down();
  await page.mouse.move(20, 300);
  await page.mouse.up();
  await expect(page.locator("dialog")).toBeVisible();
  await page.mouse.click(20, 300);
  await expect(page.locator("dialog")).toHaveCount(0);
});

test("a change leads to its bits, where the call can be stepped and its outcome read", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain&step=3");
  await page.locator('#why [data-arg="cdvt.backward-pcr01"]').click();
  await expect(field(page, "cdvt.backward-pcr01")).toBeInViewport();
  await button(page, "Next step").click();
  await expect(page.locator("#inspector h2").first()).toHaveText("4. IAA from B to A");
  await button(page, "Previous step").click();
  await retype(field(page, "cdvt.backward-pcr01"), "1");
  await expect(page.locator("#outcome .verdict")).toHaveText("released");
  await expect(field(page, "cdvt.backward-pcr01")).toBeFocused();
});

test("closing the settings gives the focus back to what opened them", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain");
  const exchange = page.getByRole("button", { name: /^Exchange B/ });
  await exchange.click();
  await button(page, "Close the settings").click();
  await expect(exchange).toBeFocused();
});

test("a trainer can type as soon as the task's dialog opens", async ({ page }) => {
  await open(page);
  await button(page, "Share").click();
  await button(page, "Make an exercise that starts here").click();
  await button(page, "Write the task").click();
  await page.keyboard.type("My title");
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue("My title");
});

test("a new entry of a list of settings takes the focus", async ({ page }) => {
  await open(page, "v=1&example=gvns-on-net");
  await button(page, "Set up the call").click();
  await button(page, "Add to Providers").click();
  await expect(page.locator('[data-setting="gvns.providers[2].name"]')).toBeFocused();
});
