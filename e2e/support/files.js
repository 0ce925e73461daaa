// Files in and out of the page.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./index.js";

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** The path of a reference file. Where that is absent the test is skipped, or fails in CI. */
export function shared(name) {
  const path = fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
  test.skip(!existsSync(path) && process.env.CI !== "true", `../shared/${name} is missing`);
  return path;
}

/** Opens a path, or a name and content, through the Open dialog. */
export async function choose(page, path, content) {
  await button(page, "Open").click();
  const file =
    content === undefined ? path : { name: path, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  await page.locator('input[type="file"]').setInputFiles(file);
}

/** Puts text on the clipboard and presses Ctrl+V. */
export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
}

/** Clicks a button and returns the path of the file that it saves. */
export async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return download.path();
}

/** What tshark reads in a capture: a row of these fields for each frame. */
export function tshark(path, ...fields) {
  const args = ["-r", path, "-T", "fields", ...fields.flatMap((field) => ["-e", field])];
  const text = execFileSync("tshark", args, { encoding: "utf8", stdio: "pipe" });
  return text
    .split("\n")
    .slice(0, -1)
    .map((line) => line.split("\t"));
}

/** Checks the page as it stands with axe, and that it fits the narrowest screen. */
export async function expectUsable(page) {
  await page.setViewportSize({ width: 320, height: 700 });
  const { violations } = await new AxeBuilder({ page })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
    .analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  for (const box of await page.locator("html, .dialog-body").all()) {
    expect(await box.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
}
