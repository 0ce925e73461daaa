import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { button, choose, expectUsable, paste, save, shared, tshark } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

const LOAD = "corpus/isup_load_generator.pcap";

const rows = (page) => page.locator("#rows").getByRole("option");

test("a capture is listed, drawn as a ladder, linked and saved", async ({ page }) => {
  const path = shared("corpus/isup.cap");
  await open(page);
  await expect(button(page, "Capture")).toHaveCount(0);
  await choose(page, path);
  await expect(rows(page)).toHaveText([/IAM/, /CFN/, /ACM/, /ANM/, /REL/, /RLC/]);
  await expect(page.locator(".step")).toHaveCount(6);
  await rows(page).nth(3).click();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator('.step[aria-selected="true"]')).toHaveAccessibleName(/REL/);
  const hex = await page.locator("#hex").inputValue();
  await expect(page).toHaveURL(new RegExp(`isup=${hex.replaceAll(" ", "")}`));
  await expectUsable(page);

  await button(page, "Export").click();
  const fields = ["isup.cic", "isup.message_type"];
  const saved = tshark(await save(page, "The whole call (.pcap)"), ...fields);
  expect(saved.map(([, type]) => type)).toEqual(["1", "47", "6", "9", "12", "16"]);
});

test("a long capture is paged, filtered and grouped", async ({ page }) => {
  const path = shared(LOAD);
  const frames = tshark(path, "isup.cic", "isup.message_type");
  await open(page);
  await choose(page, path);
  await expect(page.locator("#capture-summary")).toContainText("5265 messages");
  await page.getByLabel("Filter").fill("iam cic=14");
  const calls = frames.filter(([cic, type]) => cic === "14" && type === "1").length;
  await expect(page.locator("#found")).toHaveText(`${calls} messages`);
  await page.getByLabel("Group by call").check();
  await expect(rows(page).first()).toContainText(/CIC 14.*IAM/);
});

test("a cut-off capture gives the messages before the cut", async ({ page }) => {
  await open(page);
  await choose(page, "cut.cap", readFileSync(shared("corpus/isup.cap")).subarray(0, -10));
  await expect(rows(page)).toHaveCount(5);
  await expect(page.getByText("cut off after frame 5")).toBeVisible();
});

test("several pasted messages are listed", async ({ page }) => {
  await open(page);
  await paste(page, "01000c0200028090\n01001000\n09038000055a800006088000028183");
  await expect(rows(page)).toHaveText([/REL/, /RLC/, /RELEASE COMPLETE/]);
  await rows(page).last().click();
  await button(page, "Edit in Build").click();
  await expect(page.locator("#protocol")).toHaveValue("dss2");
});

test("a large capture can be cancelled, and one past the limit is refused", async ({ page }, info) => {
  const path = info.outputPath("large.pcapng");
  writeFileSync(path, Buffer.concat(Array(200).fill(readFileSync(shared(LOAD)))));
  await open(page, "v=1&isup=01001000");
  await choose(page, path);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  truncateSync(path, 256 * 2 ** 20 + 1);
  await choose(page, path);
  await expect(page.locator("#open-verdict")).toContainText("limit of 256 MiB");
  await expect(page.locator("#hex")).toHaveValue("01 00 10 00");
});
