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

/** Drops a file on the page. */
async function drop(page, path) {
  const dataTransfer = await page.evaluateHandle(
    (base64) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], "dropped.pcap"));
      return transfer;
    },
    readFileSync(path, "base64"),
  );
  await page.locator("#view").dispatchEvent("drop", { dataTransfer });
}

test("from a dropped capture to a cause, a call, a comparison and a masked link", async ({ page, context }) => {
  const path = shared("corpus/isup_load_generator.pcap");
  const fields = ["isup.cause_indicator", "e164.calling_party_number.digits", "e164.called_party_number.digits"];
  const frames = tshark(path, ...fields);
  await open(page);
  await drop(page, path);
  await page.locator("#causes").getByText("19 no answer").click();
  await expect(page.locator("#found")).toContainText(`${frames.filter(([cause]) => cause === "19").length} of`);

  const rows = page.locator("#rows").getByRole("option");
  await rows.nth(3).click();
  const other = await digits(page).inputValue();
  await button(page, "Compare").click();
  await button(page, "Capture").click();
  await rows.nth(4).click();
  const called = await digits(page).inputValue();
  await expect(page.locator("#explanation")).toContainText("no answer");
  await button(page, "Compare").click();
  await expect(page.locator('[data-field="called-party-number.digits"] td')).toContainText([other, called]);
  const comparison = await sharedLink(page);
  await button(page, "Capture").click();
  await rung(page, /REL/).dispatchEvent("click");
  const explanation = await page.locator("#explanation").textContent();
  const ladder = await page.locator("#captured-rungs").textContent();
  const call = await sharedLink(page);

  // These are the numbers of both calls, as tshark reads them. The search finds them where nothing is masked.
  const numbers = frames.filter((frame) => [other, called].includes(frame[2])).flatMap((frame) => frame.slice(1));
  expect(numbers).toHaveLength(4);
  expect(leaks(await page.content(), numbers)).toContain(called);
  for (const link of [comparison, page.url(), call]) expect(leaks(contentOf(link), numbers)).toEqual([]);
  const fresh = await context.newPage();
  await open(fresh, "", comparison);
  await expect(fresh.locator('[data-field="called-party-number.digits"]')).toBeVisible();
  expect(leaks(await fresh.content(), numbers)).toEqual([]);
  await open(fresh, "", call);
  await expect(fresh.locator("#explanation")).toHaveText(explanation);
  await expect(fresh.locator('[data-path="cause-indicators.cause-value"]')).toHaveValue("19");
  const withoutNumbers = (text) => text.replace(/\d{7,}/g, "");
  expect(withoutNumbers(await fresh.locator("#captured-rungs").textContent())).toBe(withoutNumbers(ladder));
  await rung(fresh, /IAM/).dispatchEvent("click");
  await expect(digits(fresh)).toHaveValue(new RegExp(`^\\d{${called.length}}$`));
  expect(leaks(await fresh.content(), numbers)).toEqual([]);
  await expectUsable(fresh);
});

test("the last lesson's capture leads to its fault", async ({ page }) => {
  await open(page, "v=1&lesson=find-the-fault");
  await page.locator("#causes").getByText("17 user busy").click();
  await expect(page.locator("#explanation")).toContainText(/on the called side/i);
  await page.getByRole("searchbox", { name: "Filter" }).fill("0107");
  await expect(page.locator("#findings")).toContainText("Answer with no ACM");
  await page.getByRole("link", { name: "The filter findings" }).click();
  await page.locator("#rows").getByRole("option", { name: /0104/ }).click();
  await button(page, "Frame 22").click();
  await expect(page).toHaveURL(/lesson=find-the-fault.*&step=22/);
  await page.reload();
  await ready(page);
  await expect(page.locator("#findings")).toContainText("REL repeated");
  await expect(button(page, "Capture")).toHaveCount(0);
});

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
  expect(contentOf(await clipboard())).toContain(swapped(inFile));
  await button(page, "Copy link").click();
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
