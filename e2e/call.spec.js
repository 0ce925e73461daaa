import { expect, open, test } from "./support/index.js";

const field = (page, path) => page.locator(`[data-path="${path}"]`);
const setting = (page, path) => page.locator(`[data-setting="${path}"]`);
const tab = (page, name) => page.getByRole("tab", { name });
const step = (page, name) => page.getByRole("option", { name });

test("a changed chain reruns at once, and its link opens in a fresh page", async ({ page, context }) => {
  await open(page);
  await page.getByRole("button", { name: "Call", exact: true }).click();
  await expect(page.locator("#why")).toContainText("250 + 10 link + 50 exchange + 20 link = 330 µs");
  await page.getByRole("button", { name: /^Exchange A/ }).click();
  await setting(page, "exchanges[0].adds").fill("");
  await page.keyboard.type("150");
  await expect(page.locator("#why")).toContainText("250 + 10 link + 150 exchange + 20 link = 430 µs");
  await expect(page.locator("#plot svg").first()).toContainText("530");
  await step(page, "IAM from B to C").click();
  await expect(field(page, "cdvt.forward-pcr01")).toHaveValue("460");
  await expect(page).toHaveURL(/#v=1&call=[\w-]+&step=\d+$/);

  const fresh = await context.newPage();
  await open(fresh, new URL(page.url()).hash);
  await expect(step(fresh, "IAM from B to C")).toHaveAttribute("aria-selected", "true");
  await expect(field(fresh, "cdvt.forward-pcr01")).toHaveValue("460");

  await setting(page, "exchanges[0].accepts").fill("100");
  await expect(page.locator("#outcome")).toContainText(/released.*37/);
});

test("the DSS2 element and its B-ISUP parameter light together", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain&field=cdvt.forward-pcr01");
  await expect(page.locator('[data-changed="cdvt.forward-pcr01"]')).toBeInViewport();
  await tab(page, "Mapping").click();
  await expect(page.locator('.excerpt [data-of="cdvt-descriptor.forward-pcr01"][data-on]')).toHaveCount(3);
  await expect(page.locator("[data-lit]")).toHaveCount(24);
});

test("one bit flipped in flight changes the outcome", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain");
  await page.getByRole("button", { name: /^Exchange B/ }).click();
  await setting(page, "exchanges[1].supports_cdvt").uncheck();
  await expect(page.locator("#outcome")).toContainText("answered");
  await tab(page, "Bits").click();
  await page.locator('.seg[data-of^="cdvt.compatibility.release"] [data-bit]').click();
  await expect(page.locator("#outcome")).toContainText("released");
  await open(page, new URL(page.url()).hash);
  await expect(page.locator("#outcome")).toContainText("released");
  await page.getByRole("button", { name: "Restore as sent" }).click();
  await expect(page.locator("#outcome")).toContainText("answered");
});

test("clumping cells makes some fail", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain");
  await tab(page, "Cells").click();
  await page.getByRole("slider", { name: /^Clumping/ }).fill("0");
  await expect(page.locator("#cells .failed")).toHaveCount(0);
  await page.getByRole("slider", { name: /^Clumping/ }).fill("100");
  await expect(page.locator("#cells .failed").first()).toBeAttached();
  // At 10,000 cells/s on a 155 Mbit/s line, each further cell of a burst is 97.2 µs earlier: three fit in 330 µs.
  await expect(page.locator("#burst")).toContainText("= 4 cells");
});

test("the Mappings view carries an edit across, and lights all three", async ({ page }) => {
  await open(page, "v=1&map=1");
  const rate = (pane, path) => page.locator(`[data-pane="${pane}"] [data-path="${path}.forward-pcr01"]`);
  await page.locator("#board-main").getByRole("button", { name: "CDVT descriptor" }).click();
  await rate("main", "cdvt-descriptor").fill("777");
  await expect(rate("third", "cdvt-descriptor")).toHaveValue("777");
  await rate("second", "cdvt").focus();
  for (const pane of ["main", "second", "third"]) {
    await expect(page.locator(`[data-pane="${pane}"] [data-lit]`)).toHaveCount(24);
  }
  await page.locator("#board-second").getByRole("button", { name: "Additional ATM cell rate" }).click();
  await expect(page.locator("#joined")).toContainText("Note 1");
  await page.locator("#board-second").getByRole("button", { name: "Transit network selection" }).click();
  await expect(page.locator("#joined")).toContainText("not carried to the called user");
});

test("a lost message shows in the ladder, and a timer takes over", async ({ page }) => {
  await open(page, "v=1&example=isup-call");
  await expect(page.locator("#ladder .timer")).toHaveCount(7);
  await expect(page.locator("#ladder .expired")).toHaveCount(0);
  await page.getByRole("button", { name: "Lose this message" }).click();
  await expect(step(page, "IAM from A to B (lost)")).toBeVisible();
  await expect(page.locator("#ladder .expired")).toHaveCount(1);
  await expect(page.locator("#ladder-margin .time").nth(3)).toHaveText("20.002");
  await expect(page.locator("#outcome")).toContainText("T7 runs out at A");
  await page.getByRole("button", { name: "Restore as sent" }).click();
  await expect(page.locator("#outcome")).toContainText("answered");
});
