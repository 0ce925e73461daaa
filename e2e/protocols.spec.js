import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { button, choose, expectUsable, save, shared, tshark } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

const sample = (name) => fileURLToPath(new URL(`../testdata/captures/${name}`, import.meta.url));
const rows = (page) => page.locator("#rows").getByRole("option");
const field = (page, path) => page.locator(`[data-path="${path}"]`);

for (const [key, hex, path, value, saved] of [
  ["ansi", "0100010020010a030600038090a20703100252551024", "called-party-number.digits", "2025550142"],
  ["bicc", "ffffffff010020010a0002000703100252551024", "cic", "4294967295", "bicc.cic"],
  [
    "q931",
    "080200130504038090a3700ba132303235353530313432",
    "called-party-number.digits",
    "2025550142",
    "q931.call_ref",
  ],
]) {
  test(`${key} is recognised, edited, linked and saved`, async ({ page }) => {
    await open(page);
    await page.locator("#hex").fill(hex);
    await expect(page.locator("#protocol")).toHaveValue(key);
    await expect(field(page, path)).toHaveValue(value);
    await field(page, "called-party-number.digits").fill("2025550177");
    await expect(page).toHaveURL(new RegExp(`[#&]${key}=[0-9a-f]*(1077|30313737)(&|$)`));
    await open(page, new URL(page.url()).hash);
    await expect(field(page, "called-party-number.digits")).toHaveValue("2025550177");
    await expectUsable(page);

    await button(page, "Export").click();
    const file = await save(page, "This message (.pcap)");
    if (key === "ansi") await expect(page.getByRole("dialog")).toContainText("set the MTP3 standard to ANSI");
    else expect(tshark(file, saved)).toEqual([[key === "bicc" ? value : "0013"]]);
  });
}

test("a gzipped capture opens, says its routing label, and can be read with another", async ({ page }) => {
  await open(page);
  await choose(page, "switch.pcap.gz", gzipSync(readFileSync(shared("corpus/ansi_switch_log.pcap"))));
  await expect(page.locator("#capture-summary")).toHaveText(/1188 messages.*label is read as ANSI/);
  await button(page, "Messages").click();
  await expect(rows(page).first()).toContainText("1-120-227 → 23-65-209");
  const [title, ladder] = [page.locator("#ladder h2"), page.locator("#captured-rungs")];
  expect((await title.boundingBox()).y).toBeLessThan((await ladder.boundingBox()).y);

  await choose(page, "another file", "not a message");
  await page.keyboard.press("Escape");
  await page.getByLabel("Routing label").selectOption("china");
  await expect(page.locator("#capture-summary")).toContainText("read as Chinese");
  await page.getByLabel("Routing label").selectOption("");
  await expect(page.locator("#capture-summary")).toContainText("read as ANSI");
  await expect(page.getByLabel("Routing label").locator("option:checked")).toHaveText("automatic");
  await expectUsable(page);
});

test("a gzip file that is cut off gives what it has, and one that is too large is refused", async ({ page }) => {
  await open(page);
  const whole = gzipSync(readFileSync(sample("mtp3-japan16.pcap")));
  await choose(page, "cut.pcap.gz", whole.subarray(0, -8));
  await expect(page.locator("#capture-heading")).toContainText("The gzip compression is damaged or cut off");
  await expect(rows(page)).toHaveCount(5);
  await choose(page, "zeros.gz", gzipSync(Buffer.alloc(257 << 20)));
  await expect(page.locator("#notice")).toContainText("unpacks to more than the limit of 256 MiB", { timeout: 60_000 });
  await expect(rows(page)).toHaveCount(5);
});

test("retransmissions are listed on request, within their call", async ({ page }) => {
  await open(page);
  await choose(page, sample("sctp-retransmit.pcap"));
  await expect(rows(page)).toHaveText([/IAM/, /ACM/, /ANM/, /REL/, /RLC/]);
  await page.getByLabel("List retransmissions").click();
  await expect(rows(page).filter({ hasText: "(retransmission)" })).toHaveCount(2);
  await expect(page.locator(".step")).toHaveCount(7);
  await expect(page.locator("#banners")).toBeEmpty();
  await expect(page.getByLabel("List retransmissions")).toBeChecked();
});
