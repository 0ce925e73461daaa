// Links are kept for good: each one of testdata/links.tsv opens to the same fields in every release.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, open, test } from "./support/index.js";

const path = fileURLToPath(new URL("../testdata/links.tsv", import.meta.url));
const lines = readFileSync(path, "utf8").split(/\r?\n/);

for (const [index, line] of lines.entries()) {
  if (!line.startsWith("#")) continue;
  const [link, fields, words] = line.split("\t");
  test(`line ${index + 1}: ${link.slice(0, 60)}`, async ({ page }) => {
    await open(page, link);
    await expect(page.locator("#notice")).toBeEmpty();
    await expect(page.locator("#app")).toContainText(words);
    for (const field of fields.split("; ").filter(Boolean)) {
      const [, selected, pane = "main", name, value] = field.match(/^(\*?)(?:(\w+)\/)?([^=]+)=(.*)$/);
      const inPane = page.locator(`[data-pane="${pane}"]`);
      await expect(inPane.locator(`[data-path="${name}"]`)).toHaveValue(value);
      if (selected) await expect(inPane.locator(`[data-of="${name}"][data-on]`).first()).toBeAttached();
    }
  });
}

test("the list is only ever added to", () => {
  const log = spawnSync("git", ["log", "--patch", "--no-color", "--format=", "--", path], { encoding: "utf8" });
  test.skip(log.status !== 0, "this copy has no history");
  const added = log.stdout.split(/\r?\n/).filter((line) => line.startsWith("+#"));
  expect(added.map((line) => line.slice(1)).filter((line) => !lines.includes(line))).toEqual([]);
});
