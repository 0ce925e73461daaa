import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { button, choose, expectUsable, paste, save, shared, tshark } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

const LOAD = "corpus/isup_load_generator.pcap";

const rows = (page) => page.locator("#rows").getByRole("option");
const filter = (page) => page.getByRole("searchbox", { name: "Filter" });
const column = (page, key) => page.locator(`#rows .col-${key}`).allTextContents();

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
  await expect(page).toHaveURL(/trace=.*&step=5/);
  await expectUsable(page);

  await button(page, "Export").click();
  const fields = ["isup.cic", "isup.message_type"];
  const saved = tshark(await save(page, "The whole call (.pcap)"), ...fields);
  expect(saved.map(([, type]) => type)).toEqual(["1", "47", "6", "9", "12", "16"]);
});

test("a capture opens on its calls, and its summary filters them", async ({ page }) => {
  const path = shared(LOAD);
  const causes = tshark(path, "isup.cause_indicator").flat();
  const noAnswer = causes.filter((cause) => cause === "19").length;
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open(page);
  await choose(page, path);
  await expect(rows(page).nth(20)).toBeInViewport();
  await page.locator("#causes").getByText("19 no answer").click();
  await expect(filter(page)).toHaveValue("cause 19");
  await expect(page.locator("#found")).toHaveText(new RegExp(`^${noAnswer} of \\d+ calls`));
  await expect(page.locator("#explanation")).toContainText("no answer");
  const numbers = (await column(page, "call")).map(Number);
  expect(numbers).toEqual(numbers.toSorted((a, b) => a - b));

  await page.locator("#causes li", { hasText: "19 no answer" }).locator(".by-called").click();
  await expect(filter(page)).toHaveValue("cause 19 by called");
  await expect(page.locator("#explanation")).toContainText(/on the called side/i);

  // The number is in the IAM and the cause is in the REL.
  const called = (await column(page, "called"))[0].trim();
  await filter(page).fill(`${called} cause=19`);
  await expect(rows(page).first()).toContainText(new RegExp(`${called}.*19 no answer`));
  await button(page, "Messages").click();
  await filter(page).fill("rel cause 19");
  await expect(page.locator("#found")).toHaveText(`${noAnswer} of 5265 messages`);
  await button(page, "Calls").click();
  await expectUsable(page);
});

test("clicks on the summary narrow the filter, and no match shows no call", async ({ page }) => {
  await open(page);
  await choose(page, shared(LOAD));
  const part = (name) => page.locator("#call-summary").getByRole("button", { name });
  for (const [name, words] of [
    [/ unanswered/, "unanswered"],
    ["called side", "unanswered by called"],
    ["calling side", "unanswered by caller"],
    [/ unanswered/, "by caller"],
  ]) {
    await part(name).click();
    await expect(filter(page)).toHaveValue(words);
  }
  await expect(part("calling side")).toHaveAttribute("aria-pressed", "true");
  await filter(page).fill("cic 4000");
  await expect(page.getByText("there is no call to show")).toBeVisible();
  await expect(page.locator("#explanation, .step, #hex")).toHaveCount(0);
  await expectUsable(page);
});

/** A capture of MTP3 with a message each second. A message is its sender (1 or 2), its CIC and the rest in hex. */
function captureOf(messages) {
  const frames = messages.map(([from, cic, hex], second) => {
    const label = from === 1 ? "8502400000" : "8501800000";
    const frame = Buffer.concat([Buffer.from(label, "hex"), Buffer.from([cic, 0]), Buffer.from(hex, "hex")]);
    return Buffer.concat([Buffer.from(Uint32Array.of(second + 1, 0, frame.length, frame.length).buffer), frame]);
  });
  return Buffer.concat([Buffer.from("d4c3b2a1020004000000000000000000ffff00008d000000", "hex"), ...frames]);
}

const IAM = "010020010a00020003031021";
const release = (cause) => `0c02000280${(0x80 + cause).toString(16)}`;

test("a small window has room for the causes, two findings and their ladder", async ({ page }) => {
  const troubled = [IAM, "0900", release(19), release(19), "1000"].map((hex, i) => [[1, 2, 1, 1, 2][i], 99, hex]);
  const failed = [1, 3, 17, 18, 21, 27, 34].flatMap((cause) => [
    [1, cause, IAM],
    [2, cause, release(cause)],
    [1, cause, "1000"],
  ]);
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page);
  await choose(page, "causes.pcap", captureOf([...troubled, ...failed]));
  await expect(page.locator("#findings li")).toHaveCount(2);
  await expect(page.locator(".step").last()).toBeInViewport({ ratio: 0.99 });
  const cause = rows(page).first().getByTitle("19 no answer from user (user alerted)");
  expect(await cause.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
  await page.locator("#findings").getByRole("button", { name: "REL repeated" }).click();
  await expect(page.locator("#findings li").last()).toContainText("Rule: Q.764");

  await expect(page.locator("#causes li")).toHaveCount(5);
  await expect(page.locator("#causes li").last()).toBeInViewport({ ratio: 0.99 });
  await button(page, "Show all causes").click();
  await expect(page.locator("#causes li")).toHaveCount(8);
  await expectUsable(page);

  await page.setViewportSize({ width: 1280, height: 720 });
  await button(page, "Present").click();
  const box = (selector) => page.locator(selector).boundingBox();
  const text = await box("#capture-summary");
  expect(text.x + text.width).toBeLessThan((await box("#bar")).x);
  expect((await box(".tile:last-child")).y).toBe((await box(".tile:first-child")).y);
});

test("a capture with no calls says so, and suggests its messages", async ({ page }) => {
  await open(page);
  const blocking = [
    [1, 11, "13"],
    [2, 11, "15"],
  ];
  await choose(page, "blocking.pcap", captureOf(blocking));
  await expect(page.locator("#capture-summary")).toContainText("None of the messages is part of a call.");
  await expect(page.locator(".suggestions li")).toHaveText(["blo", "bla", "from", "to", "cic", "not"]);
  await filter(page).fill("cic 11 from 2");
  await expect(rows(page)).toHaveText([/BLA/]);
});

test("the filter suggests words and explains a mistake, by keyboard", async ({ page }) => {
  await open(page);
  await choose(page, shared(LOAD));
  await filter(page).pressSequentially("no ans");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(filter(page)).toHaveValue("cause 19 ");
  await page.keyboard.type("fialed");
  await expect(page.locator("#filter-error")).toContainText('did you mean "failed"?');
  await expect(rows(page).first()).toContainText("no answer");
  await filter(page).fill("answered unanswered");
  await button(page, "Clear the filter").click();
  await expect(filter(page)).toHaveValue("");
  await page.keyboard.press("Enter");
  await expect(page.locator("#rows")).toBeFocused();
});

test("calls are sorted by a column, in both directions", async ({ page }) => {
  const path = shared(LOAD);
  const dialled = tshark(path, "isup.called").flat().filter(Boolean).sort();
  await open(page);
  await choose(page, path);
  for (const first of [dialled[0], dialled.at(-1)]) {
    await page.getByRole("button", { name: "Sort by Called" }).click();
    await expect(rows(page).first().locator(".col-called")).toHaveText(first);
    await expect(page.locator("#call-story")).toContainText(first);
  }
});

test("a finding selects its frame, and Back returns from its lesson", async ({ page }) => {
  await open(page);
  await choose(page, shared("corpus/ansi_switch_log.pcap"));
  await page.locator("#call-summary").getByRole("button", { name: "reset in mid-call" }).press("Enter");
  const frame = page.locator("#findings").getByRole("button");
  await frame.click();
  await expect(page.locator("#remarks")).toContainText(`${await frame.textContent()},`);
  await expect(page.locator('.step[aria-selected="true"]')).toHaveAccessibleName(/RSC/);
  await page.getByRole("link", { name: "Read the lesson" }).click();
  await expect(page.locator("#lesson-title")).toContainText(/reset/i);
  await expect(page.locator("#lesson-title")).toBeFocused();
  await page.goBack();
  await expect(page.getByRole("link", { name: "Read the lesson" })).toBeFocused();
  await expect(filter(page)).toHaveValue("reset in mid-call");
  await expect(page.locator("#findings")).toContainText("RSC");
  await expectUsable(page);
});

test("a list that is taller than a browser allows scrolls to every row", async ({ page }, info) => {
  const [copies, path] = [80, info.outputPath("long.pcapng")];
  const last = copies * 5265;
  writeFileSync(path, Buffer.concat(Array(copies).fill(readFileSync(shared(LOAD)))));
  await open(page);
  await choose(page, path);
  await button(page, "Messages").click();
  const list = page.locator("#rows");
  const row = (frame) => page.locator(`#rows [aria-posinset="${frame}"]`);
  await list.press("End");
  await expect(row(last)).toBeInViewport({ ratio: 0.9 });
  await expect(row(last)).toHaveText(new RegExp(`^${last} `));
  await list.press("PageUp");
  await expect(list.locator("[aria-selected]")).toBeInViewport({ ratio: 0.9 });

  await list.evaluate((box) => box.scrollTo(0, (box.scrollHeight - box.clientHeight) / 2));
  await expect(row(last / 2)).toBeInViewport();
  await button(page, "Build").click();
  await button(page, "Capture").click();
  await expect(row(last / 2)).toBeInViewport();
  await list.hover();
  await page.mouse.wheel(0, 2500);
  await expect(row(last / 2 + 100)).toBeInViewport();
  expect(await rows(page).count()).toBeLessThan(100);
  await list.press("Home");
  await expect(row(1)).toBeInViewport({ ratio: 0.9 });
});

test("a paste that replaces a capture says so, and can be undone", async ({ page }) => {
  await open(page);
  await choose(page, shared(LOAD));
  await filter(page).fill("cause 19");
  await rows(page).first().click();
  await paste(page, "01000c0200028090\n01001000");
  await expect(page.locator("#banners")).toContainText("“isup_load_generator.pcap” was closed");
  await button(page, "Bring it back").click();
  await expect(filter(page)).toHaveValue("cause 19");
  await expect(rows(page).first()).toContainText("no answer");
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
