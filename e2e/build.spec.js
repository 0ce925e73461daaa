import { expect, open, test } from "./support/index.js";

const IAM = "01 00 01 00 20 01 0a 00 02 0a 08 84 10 21 20 55 05 41 02 0a 07 03 13 02 52 55 10 99 00";
const REL = "v=1&isup=01000c0200028090";

const field = (page, path) => page.locator(`[data-path="${path}"]`);
const lit = (page) => page.locator("[data-lit]").evaluateAll((bits) => bits.map((bit) => Number(bit.dataset.bit)));
const bits = (from, count) => Array.from({ length: count }, (_, i) => from + i);
const caret = (control) => control.evaluate((element) => element.selectionStart);

test("typing in a field updates the hex and the bits, and keeps the caret", async ({ page }) => {
  await open(page);
  await expect(page.locator("#hex")).toHaveValue(IAM);
  const digits = field(page, "called-party-number.digits");
  await digits.click();
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("9");
  await expect(page.locator("#hex")).toHaveValue(/02 0a 08 04 10 91 02 52 55 10 24 0a/);
  await page.keyboard.type("8");
  await expect(digits).toHaveValue("1982025550142");
  await expect(digits).toBeFocused();
  expect(await caret(digits)).toBe(3);
  await expect(page.locator('[data-bit="88"]')).toHaveText("1");
  await expect(field(page, "pointers.optional-part")).toHaveValue("11");
});

test("typing hex updates the fields, and says where half an octet stops it", async ({ page }) => {
  await open(page, REL);
  const hex = page.locator("#hex");
  await hex.click();
  await page.keyboard.press("Home");
  await page.keyboard.press("Delete");
  await expect(page.getByText("Reading stopped after 0 octets")).toBeVisible();
  await page.keyboard.type("D");
  await expect(hex).toHaveValue("D1 00 0c 02 00 02 80 90");
  expect(await caret(hex)).toBe(1);
  await expect(field(page, "cic")).toHaveValue("209");
});

test("a click flips a bit, and undo and redo follow", async ({ page }) => {
  await open(page, REL);
  const cause = field(page, "cause-indicators.cause-value");
  await page.locator('[data-bit="63"]').click();
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 91");
  await expect(cause).toHaveValue("17");
  await page.keyboard.press("Control+z");
  await expect(cause).toHaveValue("16");
  await page.getByRole("button", { name: "Redo" }).click();
  await expect(cause).toHaveValue("17");
  await cause.selectOption("21");
  await page.keyboard.press("Control+z");
  await expect(cause).toHaveValue("17");
});

test("pointing at a field, a bit or the hex lights exactly the field's bits", async ({ page }) => {
  await open(page, REL);
  const card = page.locator(".card");
  expect(await lit(page)).toEqual([]);
  await field(page, "cic").hover();
  expect(await lit(page)).toEqual([...bits(0, 8), ...bits(12, 4)]);
  await expect(page.locator(".hexmarks mark")).toHaveText(["01", "0"]);
  await page.locator('[data-bit="60"]').hover();
  expect(await lit(page)).toEqual(bits(57, 7));
  await expect(card).toContainText("normal call clearing", { ignoreCase: true });
  await expect(card).toContainText("corroborated");
  await expect(card).toContainText("Q.");
  await page.locator("#hex").hover({ position: { x: 66, y: 16 } });
  expect(await lit(page)).toEqual(bits(16, 8));
  await field(page, "cause-indicators.location").focus();
  await expect.poll(() => lit(page)).toEqual(bits(52, 4));
});

test("GVNS is added by search, and a value past its limit is refused", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "Add a parameter" }).click();
  await page.keyboard.type("forward gvns");
  await page.keyboard.press("Enter");
  const opsp = field(page, "forward-gvns.opsp.digits");
  await expect(opsp).toBeFocused();
  await opsp.fill("1234567");
  await expect(page.locator("#hex")).toHaveValue(/84 21 43 65 07/);
  await opsp.fill("12345678");
  await expect(opsp).toHaveAccessibleDescription(/at most 7 digits/);
  await expect(page.locator("#hex")).toHaveValue(/84 21 43 65 07/);
  await page.getByRole("button", { name: "Remove Forward GVNS" }).click();
  await expect(page.locator("#hex")).toHaveValue(IAM);
});

test("a length can be overridden to break the message", async ({ page }) => {
  await open(page, REL);
  await field(page, "cause-indicators.length").fill("9");
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 09 80 90");
  await expect(page.locator(".problems")).toContainText("only 2 octets left");
});

test("a provisional message says so", async ({ page }) => {
  await open(page);
  await expect(page.getByText("Provisional codes.")).toBeHidden();
  await page.getByLabel("Protocol", { exact: true }).selectOption("bisup");
  await expect(page.getByText("Provisional codes.")).toBeInViewport();
});

test("a long message scrolls to its last bit", async ({ page }) => {
  await open(page, `v=1&isup=01000901${`fe80${"55".repeat(128)}`.repeat(8)}00`);
  expect(await page.locator("[data-bit]").count()).toBeLessThan(1000);
  await page.locator(".grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await page.locator(`[data-bit="${1045 * 8 - 1}"]`).click();
  await expect(page.locator("#hex")).toHaveValue(/55 01$/);
});

test("the address follows the message without filling the history", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, REL);
  const entries = await page.evaluate(() => history.length);
  await field(page, "cic").fill("");
  await page.keyboard.type("213");
  await expect(page).toHaveURL(/#v=1&isup=d5000c0200028090&field=cic$/);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("Link copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());

  const fresh = await context.newPage();
  await open(fresh, new URL(page.url()).hash);
  await expect(field(fresh, "cic")).toHaveValue("213");
  expect(await lit(fresh)).toEqual([...bits(0, 8), ...bits(12, 4)]);
});

test("another link in the same tab loads, and a bad one says why", async ({ page }) => {
  await open(page);
  await page.goto(`./#${REL}`);
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 90");
  await page.goto("./#v=7&isup=00");
  await expect(page.locator("#notice")).toContainText("later version");
  await page.goto("./#v=1&isup=0g");
  await expect(page.locator("#notice")).toContainText("damaged");
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 90");
});

test("the opening message shows before the module, but not ahead of a link", async ({ page }) => {
  await page.route("**/*.wasm", () => {});
  await page.goto("./", { waitUntil: "domcontentloaded" });
  await expect(page.locator("#hex")).toHaveValue(IAM);
  await expect(page.locator("#hex")).toBeVisible();
  await page.goto("about:blank");
  await page.goto(`./#${REL}`, { waitUntil: "domcontentloaded" });
  await expect(page.getByText("Opening the link")).toBeVisible();
  await expect(page.locator("#hex")).toBeHidden();
});

test("a link that arrives while the address is about to be rewritten is not lost", async ({ page }) => {
  await open(page, REL);
  await page.evaluate(() => {
    // The pending rewrite is made to run after the address has changed, and before hashchange.
    const due = [];
    const { setTimeout } = window;
    window.setTimeout = (task) => due.push(task);
    document.querySelector('[data-bit="63"]').click();
    window.setTimeout = setTimeout;
    location.hash = "#v=1&isup=01001000";
    for (const task of due) task();
  });
  await expect(page.locator("#hex")).toHaveValue("01 00 10 00");
  await page.locator('[data-bit="6"]').click();
  await expect(page).toHaveURL(/isup=03001000/);
});

test("a click on a caption selects its field, and flips no bit", async ({ page }) => {
  await open(page);
  const before = await page.locator("#hex").inputValue();
  await page.locator(".seg i", { hasText: "ordinary calling subscriber" }).click();
  await expect(page).toHaveURL(/field=calling-partys-category$/);
  await page.locator(".notes > span", { hasText: "Echo control device" }).click();
  await expect(page).toHaveURL(/field=nature-of-connection-indicators.echo-control-device$/);
  await expect(page.locator("#hex")).toHaveValue(before);
});
