import { button, choose, expectUsable, paste, save } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

const CAUSES = "v=1&left=isup:01000c0200028090&right=isup:01000c0200028091";
const row = (page, path) => page.locator(`[data-field="${path}"]`);
const summary = (page) => page.locator("#compare-summary");

test("two steps of a call are compared, and Back, Undo and a reload keep the comparison", async ({ page }) => {
  await open(page, "v=1&example=cdvt-chain&step=3");
  await button(page, "Compare").click();
  await expect(page.locator("#compare-left")).toContainText("from Call, step 3");
  await button(page, "Go back and choose another").click();
  await page.getByRole("option", { name: /IAM from B to C/ }).dispatchEvent("click");
  await button(page, "Compare").click();
  const values = row(page, "cdvt.forward-pcr01").locator("td span > code");
  await expect(values).toHaveText(["330", "360"]);

  await button(page, "Swap").click();
  await expect(values).toHaveText(["360", "330"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(values).toHaveText(["330", "360"]);
  await page.locator("#compare-right").getByRole("button", { name: "Edit in Build" }).click();
  await expect(page.locator('[data-path="cdvt.forward-pcr01"]')).toHaveValue("360");
  await page.goBack();
  await expect(values).toHaveText(["330", "360"]);
  await page.reload();
  await expect(values).toHaveText(["330", "360"]);
});

test("two messages of a capture are compared on a phone, and the address is masked", async ({ page, context }) => {
  await open(page, "v=1&example=isup-call");
  await button(page, "Export").click();
  const path = await save(page, "The whole call (.pcap)");
  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 360, height: 740 });
  await choose(page, path);
  await expect(button(page, "Capture")).toBeInViewport({ ratio: 1 });
  await button(page, "Compare").click();
  await button(page, "Capture").click();
  await page.locator("#view [role=option]", { hasText: "ACM" }).first().dispatchEvent("click");
  await button(page, "Compare").click();
  await expect(page.locator("#compare-left")).toContainText("from Capture, frame 1");
  await expect(row(page, "message-type").locator("td")).toContainText(["IAM", "ACM"]);
  await expectUsable(page);

  const called = (shown) => row(shown, "called-party-number.digits").locator("td span > code");
  const real = await called(page).textContent();
  await expect(page).toHaveURL(/left=.*&masked=1/);
  const colleague = await context.newPage();
  await open(colleague, new URL(page.url()).hash);
  await expect(called(colleague)).toHaveText(new RegExp(`^(?!${real})\\w{${real.length}}$`));
  await page.reload();
  await expect(called(page)).toHaveText(real);
});

test("hex and a link are pasted or typed into the sides", async ({ page, site }) => {
  await open(page, "v=1&left=&right=");
  await paste(page, "01 00 0c 02 00 02 80 90");
  const box = page.getByLabel("Hex or a link for the right side");
  await box.focus();
  await paste(page, `${site.url}#v=1&isup=01000c0200028091`);
  await expect(summary(page)).toHaveText("1 difference.");
  await expect(box).toHaveValue("");
  await expect(page.locator(".compare-hex mark")).toHaveText(["90", "91"]);
  await expect(page.locator(".compare-bits mark")).toHaveText(["0", "1"]);

  await paste(page, "no octets here");
  await expect(box).toHaveAttribute("aria-invalid", "true");
  await expect(box).toHaveValue("no octets here");
  await expect(summary(page)).toHaveText("1 difference.");
  await box.clear();
  await box.pressSequentially("01000c0200028090");
  await box.press("Enter");
  await expect(summary(page)).toHaveText("The messages are the same.");
  await expect(page.locator("#spoken")).toHaveText("The messages are the same.");
  await expect(box).toBeFocused();
});

test("all fields are shown on request, and pass axe in light and dark", async ({ page }) => {
  await open(page, "v=1&left=isup:01000900&right=isup:020009013d011f00");
  await expect(page.locator("[data-field]")).toHaveCount(2);
  await page.getByLabel("Only differences").uncheck();
  await expect(row(page, "message-type")).toBeVisible();
  await expect(row(page, "hop-counter.length")).toHaveClass("follows");
  await expect(page).toHaveURL(/&show=all$/);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectUsable(page);
  }
});

test("a read-only embed shows the panes that it names", async ({ embed, site }) => {
  const frame = await embed(`${site.url}#${CAUSES}&embed=1&readonly=1&panes=fields`);
  await expect(row(frame, "cause-indicators.cause-value")).toContainText("user busy");
  await expect(frame.locator("#view").locator("textarea, button, .compare-hex")).toHaveCount(0);
});
