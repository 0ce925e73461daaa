import { button, choose, expectUsable, save } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

test("two codes change places, and travel in the link and in a file", async ({ page }) => {
  await open(page);
  await page.locator("#protocol").selectOption("bisup");
  await button(page, "Correct the codes").click();
  await page.getByLabel("Search the codes").fill("bisup.message");
  await page.getByLabel("B-ISUP IAM message").pressSequentially("0x02");
  await expect(page.getByRole("dialog").getByText("0x02 is the code of SAM")).toBeVisible();
  await page.getByLabel("B-ISUP SAM message").fill("1");
  await expect(page.locator("#hex")).toHaveValue(/^02 /);
  await expectUsable(page);
  const file = await save(page, "Save as a file");

  await expect(page).toHaveURL(/sam:0x01/);
  await open(page, new URL(page.url()).hash);
  await expect(page.locator("#corrected")).toContainText("2 code corrections in force");
  await expect(page.locator("#message")).toHaveValue("IAM");
  await button(page, "Review").click();
  await button(page, "Reset all").click();
  await expect(page.locator("#hex")).toHaveValue(/^01 /);
  await expect(page.locator("#corrected")).toHaveCount(0);

  await button(page, "Close").click();
  await choose(page, file);
  await expect(page.locator("#hex")).toHaveValue(/^02 /);
});
