import { compileModule } from "../scripts/compile.js";
import { expect, open, test } from "./support/index.js";

/** Makes Go panic: an exception in a function that Go calls is a panic there. */
async function provokePanic(page) {
  await page.evaluate(() => {
    globalThis.isuplabPage.patch = () => {
      throw new Error("made to fail");
    };
  });
  await page.locator('[data-bit="63"]').click();
}

test("a panic in the module that make run serves prints functions and lines", async ({ page }) => {
  const body = compileModule({ traces: true });
  await page.route("**/*.wasm", (route) => route.fulfill({ body, contentType: "application/wasm" }));
  const printed = [];
  page.on("console", (message) => printed.push(message.text()));
  await open(page, "v=1&isup=01000c0200028090");
  await provokePanic(page);
  await expect.poll(() => printed.join("\n")).toMatch(/main\.update\(.*\n.*wasm\/main\.go:\d+/);
});

test("a panic in Go is reported, and the last good link restores the work", async ({ page }) => {
  await open(page, "v=1&isup=01000c0200028090");
  await page.locator('[data-path="cic"]').fill("77");
  await provokePanic(page);
  await expect(page.locator("#failure")).toContainText(/has stopped.*made to fail/);
  await page.getByRole("link", { name: "Reopen your work" }).click();
  await expect(page.locator("#failure")).toBeHidden();
  await expect(page.locator("#hex")).toHaveValue("4d 00 0c 02 00 02 80 90");
});

/** Runs in the page: makes random actions on whatever it offers, and returns the views that it saw. */
async function monkey({ seed, count }) {
  let state = seed;
  const random = (n) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % n;
  };
  const pick = (list) => list[random(list.length)];
  const texts = [
    "",
    "0",
    "1",
    "7",
    "255",
    "5000",
    "-1",
    "1e9",
    "12025550142",
    "ff",
    "A",
    "<b>é</b>",
    "gvns",
    "cic = 2",
  ];
  const keys = ["ArrowDown", "ArrowUp", "ArrowLeft", "ArrowRight", " ", "Home", "End", "PageDown", "Escape"];
  const kinds = ["[data-bit]", "[data-path]", "[data-do]", "[data-do]", "[data-setting]", "[data-keys]", "textarea"];
  // Saving files and the clipboard are the browser's, and have tests of their own.
  const spared = '[type="file"], [data-do^="export."], [data-do$=".save"]';
  const seen = new Set();
  for (let done = 0; done < count; ) {
    const dialog = document.querySelector("dialog");
    const leaving = dialog && random(5) === 0;
    const kind = leaving ? '[data-do="dialog.close"]' : random(12) === 0 ? "#bar [data-do]" : pick(kinds);
    const element = pick([...(dialog ?? document).querySelectorAll(kind)]);
    if (!element || element.matches(spared) || element.readOnly) continue;
    element.focus?.();
    element.dispatchEvent(new PointerEvent("pointermove", { bubbles: true }));
    if (element.matches("[data-keys]")) {
      element.dispatchEvent(new KeyboardEvent("keydown", { key: pick(keys), bubbles: true }));
    } else if (element.matches('select, textarea, input:not([type="checkbox"], [type="radio"])')) {
      const at = random(element.value.length + 1);
      const typed = element.value.slice(0, at) + pick([..."0189af x"]) + element.value.slice(at + random(2));
      element.value = element.options ? pick([...element.options]).value : pick([typed, typed, pick(texts)]);
      element.dispatchEvent(new Event("input", { bubbles: true }));
    } else {
      element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    }
    seen.add(document.getElementById("view").className);
    if (++done % 10 === 0) await new Promise((resolve) => setTimeout(resolve));
    if (document.documentElement.hasAttribute("data-stopped")) break;
  }
  return [...seen];
}

const shown = (page) =>
  page.evaluate(() => ({
    link: globalThis.isuplabPage.link(),
    sizes: [...document.querySelectorAll(".status")].map((status) => status.textContent),
    steps: [...document.querySelectorAll(".step")].map(
      (step) => step.textContent.replaceAll("\u00a0", "") + step.ariaSelected,
    ),
    margin: [...document.querySelectorAll("#ladder-margin text")].map((text) => text.textContent),
    telling: document.querySelector(".telling") !== null,
    board: document.getElementById("board")?.textContent,
  }));

test("2,000 random actions raise no error, and the link reproduces the state", async ({ page, context }) => {
  test.setTimeout(600_000);
  await context.grantPermissions(["clipboard-write"]);
  await open(page);
  const seen = new Set();
  for (const [round, tab] of ["Build", "Call", "Mappings", "Call"].entries()) {
    if (round === 1) await page.locator("#hex").first().fill("01000c0200028090\n01001000\n");
    for (const view of await page.evaluate(monkey, { seed: Number(process.env.SEED ?? 1) + round, count: 500 }))
      seen.add(view);
    await expect(page.locator("#failure")).toBeHidden();
    for (const close of await page.locator('[data-do="dialog.close"]').all()) await close.click();
    for (const end of await page.locator('[data-do="present.stop"]').all()) await end.click();
    await page.locator("#bar").getByRole("button", { name: tab, exact: true }).click();
    const state = await shown(page);
    await expect.poll(() => page.evaluate(() => location.hash)).toBe(state.link);
    const fresh = await context.newPage();
    await open(fresh, state.link);
    const again = await shown(fresh);
    // A call that is paused on the way has no numbers or times for its later steps, and a link does not hold the pause.
    if (state.telling) Object.assign(again, { telling: true, margin: again.margin.slice(0, state.margin.length) });
    expect(again).toEqual(state);
    await fresh.close();
  }
  const views = ["build", "call", "capture", "compare", "lessons", "mappings"];
  expect([...seen].sort()).toEqual(views.map((view) => `view-${view}`));
});
