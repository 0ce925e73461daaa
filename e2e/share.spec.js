// Captured calls by link, and the masking of captured data.
import { readFileSync } from "node:fs";
import { button, choose, expectUsable, save, shared, tshark } from "./support/files.js";
import { expect, open, ready, test } from "./support/index.js";

const MASK = "Mask numbers and names";
const CALLED = "12025550142";
const digits = (page) => page.locator('[data-path="called-party-number.digits"]');
const rung = (page, name) => page.locator("#ladder").getByRole("option", { name });

/** A number as a message holds it, in hex: the two digits of each whole octet change places. */
const swapped = (number) => number.replace(/(.)(.?)/g, (_, first, second) => (second ? second + first : ""));

/** All that a link holds, with its trace both as text and as hex. */
function contentOf(link) {
  const trace = Buffer.from(link.match(/trace=([\w-]+)/)?.[1] ?? "", "base64url");
  return `${link} ${trace.toString("hex")} ${trace.toString("latin1")}`;
}

/** Returns those of some numbers that a text has, as digits or as octets. */
function leaks(text, numbers) {
  const packed = text.replaceAll(" ", "");
  return numbers.filter((number) => packed.includes(number) || packed.includes(swapped(number)));
}

/** Opens the capture of a simulated call, and selects its first IAM. */
async function openCapture(page) {
  await open(page, "v=1&example=isup-call");
  await button(page, "Export").click();
  const path = await save(page, "The whole call (.pcap)");
  await page.keyboard.press("Escape");
  await choose(page, "office.pcap", readFileSync(path));
  await selectCall(page);
  await expect(digits(page)).toHaveValue(CALLED);
}

async function selectCall(page) {
  await page.locator("#rows").getByRole("option").first().click();
}

async function sharedLink(page) {
  await button(page, "Share").click();
  const link = await page.locator("#share-link").inputValue();
  await page.keyboard.press("Escape");
  return link;
}

test("Share and Export mask a capture alike, until the user says otherwise", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await openCapture(page);
  await button(page, "Export").click();
  await expect(page.getByLabel(MASK)).toBeChecked();
  const [[inFile]] = tshark(await save(page, "The whole call (.pcap)"), "e164.called_party_number.digits");
  expect(inFile).toMatch(/^\d{11}$/);
  expect(inFile).not.toBe(CALLED);
  await page.keyboard.press("Escape");

  await button(page, "Share").click();
  await expect(page.locator("#masking")).toContainText("Called party number");
  await expect.poll(async () => contentOf(await clipboard())).toContain(swapped(inFile));
  await page.getByLabel(MASK).press("Space");
  await expect(page.locator("#masking")).toContainText("real numbers");
  await expect.poll(async () => leaks(contentOf(await clipboard()), [CALLED])).toEqual([CALLED]);
  await expectUsable(page);
  expect(contentOf(page.url())).toContain(swapped(inFile));
  expect(leaks(contentOf(page.url()), [CALLED])).toEqual([]);
});

test("the address is masked, and yet Back and a reload keep the real data", async ({ page }) => {
  await openCapture(page);
  await button(page, "Edit in Build").click();
  await expect(page).toHaveURL(/isup=.*&masked=1/);
  expect(leaks(page.url(), [CALLED])).toEqual([]);
  await page.reload();
  await ready(page);
  await expect(digits(page)).toHaveValue(CALLED);
  await page.goBack();
  await expect(page.locator("#view")).toContainText("office.pcap");
  await expect(page).toHaveURL(/trace=.*&masked=1/);
  await page.reload();
  await ready(page);
  await expect(page.locator("#view")).toContainText("office.pcap");
  await expect(digits(page)).toHaveValue(CALLED);

  await page.goto(`${await sharedLink(page)}&theme=dark`);
  await expect(page.locator("#masked")).toBeVisible();
  await expect(digits(page)).not.toHaveValue(CALLED);
  await page.goBack();
  await expect(digits(page)).toHaveValue(CALLED);
  await expect(page.locator("#masked")).toHaveCount(0);
});

test("a shared call opens in a frame, on its message and field", async ({ page, embed }) => {
  await openCapture(page);
  await rung(page, /REL/).first().dispatchEvent("click");
  await page.locator('[data-of="cause-indicators.cause-value"]').first().click();
  const frame = await embed(`${await sharedLink(page)}&embed=1&readonly=1`);
  await expect(frame.locator('#ladder [aria-selected="true"]')).toHaveAccessibleName(/REL/);
  await expect(frame.locator('[data-of="cause-indicators.cause-value"][data-on]').first()).toBeAttached();
  await rung(frame, /ACM/).first().dispatchEvent("click");
  await expect(frame.locator("#view")).toContainText("ISUP ACM");
});
