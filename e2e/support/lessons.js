// Does the lessons' exercises through the page's own controls.
import { readFileSync } from "node:fs";
import { builtInCourse } from "../../scripts/compile.js";
import { expect } from "./index.js";

const course = builtInCourse();

export const exercises = [...course.matchAll(/^```exercise\n(.*?)^```/gms)].map(([, json]) => JSON.parse(json));

/** The ids of the built-in questions and exercises. */
export const taskIDs = [...course.matchAll(/^```question \{#(.*)\}/gm)]
  .map(([, id]) => id)
  .concat(exercises.map(({ id }) => id));

export const wrongAnswers = JSON.parse(
  readFileSync(new URL("../../internal/course/builtin/testdata/wrong.json", import.meta.url), "utf8"),
);

/** Enters an exercise's solution, commits it, and waits until it counts. */
export async function solve(page, { solution }) {
  if (solution.link) await page.locator("#hex").fill(new URLSearchParams(solution.link).get("isup"));
  await enter(page, solution.set ?? []);
  await page.getByRole("button", { name: "Check", exact: true }).click();
  await expect(page.locator("#exercise-verdict")).toContainText("Solved");
}

/** Makes a choice in the lesson's first question, and commits it. */
export async function answer(page, choice) {
  await page.getByRole("radio", { name: choice }).check();
  await page.getByRole("button", { name: "Check my answer" }).first().click();
}

/** Sets each "path = value", be it a setting or a field of the main message. */
export async function enter(page, lines) {
  for (const line of lines) {
    const [path, value] = line.split(" = ");
    const control = page
      .locator(`[data-setting="${path}"], [data-arg="${path} ${value}"], [data-pane="main"] [data-path="${path}"]`)
      .first();
    await uncover(page, path, control);
    const kind = await control.evaluate((element) => element.type);
    if (kind === "checkbox") await control.setChecked(value !== "false");
    else if (kind === "select-one") await control.selectOption(value);
    else await control.fill(value);
  }
}

async function uncover(page, path, control) {
  if (await control.isVisible()) return;
  const owner = /^(call|gvns|timers|then)\b/.test(path) ? "call" : path.match(/^(exchanges|links)\[\d+\]/)?.[0];
  if (owner) {
    const node = page.locator(`#chain [data-arg="${owner}"]`).first();
    if ((await node.getAttribute("aria-expanded")) !== "true") await node.click();
    for (const topic of await page.locator(".topics button").all()) {
      if (!(await control.count())) await topic.click();
    }
    if (!(await control.isVisible())) await page.locator("details", { has: control }).getByText("More").click();
  } else if (await page.getByRole("tab", { name: "Bits", selected: false }).count()) {
    await page.getByRole("tab", { name: "Bits" }).click();
    await uncover(page, path, control);
  } else if (await control.count()) {
    await page.getByText("Subscriptions and screening").click();
  } else {
    await page
      .locator(`[data-pane="main"] .seg[data-of="${path}"]`)
      .first()
      .click({ position: { x: 2, y: 2 } });
  }
}
