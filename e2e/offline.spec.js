// The offline file as a user gets it: from Share, onto a disk.
import { pathToFileURL } from "node:url";
import { button, save } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

test("the downloaded file edits a message, runs a call and exports, with no request", async ({
  page,
  context,
}, testInfo) => {
  await open(page);
  await button(page, "Share").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Download isuplab.html").click(),
  ]);
  const path = testInfo.outputPath(download.suggestedFilename());
  await download.saveAs(path);

  const url = pathToFileURL(path).href;
  const requests = [];
  context.on("request", (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  await context.setOffline(true);
  await open(page, "", url);
  await page.locator('[data-path="cic"]').fill("213");
  await expect(page.locator("#hex")).toHaveValue(/^d5 00 01 /);

  await button(page, "Call").click();
  await expect(page.locator("#outcome")).toContainText("answered");
  await page.getByRole("button", { name: /^Exchange A/ }).click();
  await page.locator('[data-setting="exchanges[0].accepts"]').fill("100");
  await expect(page.locator("#outcome")).toContainText(/released.*37/);

  await button(page, "Export").click();
  await save(page, "The ladder as PNG");
  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("no public address");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/^#v=1&call=/);
  await expect(button(page, "Preview")).toHaveCount(0);
  expect(requests).toEqual([url]);
});

test("Share links the licences", async ({ page, context, guard }) => {
  guard.allow(/favicon/); // A text file cannot name an icon.
  await open(page);
  await button(page, "Share").click();
  const [licences] = await Promise.all([
    context.waitForEvent("page"),
    page.getByRole("link", { name: "Licences" }).click(),
  ]);
  await expect(licences.locator("body")).toContainText("morphdom");
});
