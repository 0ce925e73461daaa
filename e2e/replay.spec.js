import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { button, choose, expectUsable, paste } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

// Two calls to 1 202 555 0142. The called user ends the second after 23.5 s.
const CALLS = gunzipSync(readFileSync(new URL("../capture/testdata/calls.pcap.gz", import.meta.url)));

const setting = (page, path) => page.locator(`[data-setting="${path}"]`);

test("a captured call runs with masked numbers, can be changed and undone, and leaves the capture open", async ({
  page,
}) => {
  await open(page);
  const title = page.locator(".call-title h2");
  await choose(page, "calls.pcap", CALLS);
  await button(page, "Run this call").focus();
  await page.keyboard.press("Enter");

  await expect(title).toHaveText("A captured call");
  await expect(page.locator("#ladder")).toBeFocused();
  await expect(page.locator("#outcome")).toContainText("answered");
  await expect(page.locator(".description")).toContainText("Its numbers are not the real ones.");
  await expect(page.locator("#hex")).toHaveValue(/^01 00 01 /);
  await expect(page.locator("#hex")).not.toHaveValue(/21 20 55 05 41 02/);

  await button(page, "Set up the call").click();
  await expect(setting(page, "call.called")).toHaveValue(/^\d{11}$/);
  await expect(setting(page, "call.called")).not.toHaveValue("12025550142");
  await setting(page, "call.response").selectOption("busy");
  await expect(page.locator("#outcome")).toContainText("17");

  await button(page, "Undo").click();
  await expect(page.locator("#outcome")).toContainText("answered");
  await button(page, "Undo").click();
  await expect(title).not.toHaveText("A captured call");
  await button(page, "Capture").click();
  await expect(button(page, "Run this call")).toBeVisible();
  await button(page, "Run this call").click();
  await expectUsable(page);
});

test("a call with no IAM is refused, and the list stays", async ({ page }) => {
  await open(page);
  await paste(page, "01 00 0c 02 00 02 80 90\n01 00 10 00");
  await button(page, "Run this call").click();
  await expect(page.getByRole("alert")).toContainText("The capture has no IAM for this call");
  await expect(button(page, "Run this call")).toBeVisible();
});

test("in a lesson, Back returns to the capture from a replay and from a finding's lesson", async ({ page }) => {
  await open(page, "#lesson=find-the-fault");
  const filter = page.getByRole("searchbox", { name: "Filter" });
  await filter.fill("0107");
  await expect(page.locator("#findings")).toBeVisible();

  await button(page, "Run this call").click();
  await expect(page.locator("#ladder")).toContainText("RSC");
  await expect(page.locator("#outcome .fine")).toHaveCount(0);
  await page.goBack();
  await expect(filter).toHaveValue("0107");

  await page.getByRole("link", { name: "Read the lesson" }).first().click();
  await expect(page).toHaveURL(/lesson=setting-up-a-call/);
  await page.goBack();
  await expect(page.locator("#lesson-title")).toContainText("Find the fault");
  await expect(filter).toHaveValue("0107");
});
