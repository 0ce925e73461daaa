// The welcome, the meanings of acronyms, and the menu for theme and type size.
import { button } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

test.use({ viewport: { width: 1280, height: 720 } });

const welcome = (page) => page.getByRole("region", { name: "Welcome" });
const tip = (page) => page.getByRole("tooltip");

for (const [way, arrival] of [
  ["Learn from the start", (page) => page.getByRole("heading", { name: "Exchanges, circuits and signalling" })],
  ["Watch a call", (page) => button(page, "Pause")],
  ["Paste your own", (page) => page.getByRole("textbox", { name: "Text to open" })],
]) {
  test(`the first visit offers "${way}", and the next does not`, async ({ page }) => {
    await open(page);
    await page.locator('[data-path="cic"]').fill("2");
    await expect(page.locator("#hex")).toHaveValue(/^02 00/);
    await welcome(page).getByRole("button", { name: way }).click();
    await expect(arrival(page)).toBeVisible();
    await open(page);
    await expect(welcome(page)).toHaveCount(0);
  });
}

test("the focus is not lost with the welcome that had it", async ({ page }) => {
  await open(page);
  await button(page, "Paste your own").press("Enter");
  await page.keyboard.press("Escape");
  await expect(page.locator("#app :focus")).toBeVisible();
});

test("an acronym gives its meaning to the pointer and to the keyboard", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain");
  await page.locator("#why abbr", { hasText: "PCR" }).first().hover();
  await expect(tip(page)).toContainText(/peak cell rate/i);
  await page.locator("#ladder .name", { hasText: "IAA" }).first().hover();
  await expect(tip(page)).toContainText(/^IAA .*acknowledge/i);
  await page.locator("#timer-names text", { hasText: "T310" }).first().hover();
  await expect(tip(page)).toContainText("T310");
  await button(page, "Keys and help").focus();
  await page.keyboard.press("Tab");
  await expect(page.locator(":focus")).toHaveText("CDVT");
  await expect(page.locator(":focus")).toHaveAccessibleDescription(/cell delay variation tolerance/i);
  await page.keyboard.press("Escape");
  await expect(tip(page)).toBeHidden();
});

test("the explanation that follows the pointer has its acronyms marked", async ({ page }) => {
  await open(page, "v=1&isup=0100010020010a00020a0884102120550541020a070313025255109900");
  await page.locator('.seg[data-of="forward-call-indicators.isdn-access"]').hover();
  await expect(page.locator('.card [data-slot="name"] abbr')).toHaveText("ISDN");
});

test("the theme and the type size are kept for the next visit", async ({ page }) => {
  await open(page);
  await button(page, "Theme and type size").click();
  await button(page, "Dark").click();
  await button(page, "Large").click();
  await open(page, "v=1&example=cdvt-chain");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(page.locator("html")).toHaveCSS("font-size", "19.2px");
});
