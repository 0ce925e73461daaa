import AxeBuilder from "@axe-core/playwright";
import { expect, open, ready, test } from "./support/index.js";
import { enter, exercises, solve, wrongAnswers } from "./support/lessons.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const verdict = (page) => page.locator("#exercise-verdict");
const field = (page, path) => page.locator(`[data-path="${path}"]`);

test("every exercise fails at its start and with a wrong answer, and passes with its solution", async ({ page }) => {
  test.setTimeout(600_000);
  await open(page, "lesson=");
  for (const exercise of exercises) {
    await test.step(exercise.id, async () => {
      await page.evaluate((id) => location.assign(`#exercise=${id}`), exercise.id);
      await expect(page.locator("#exercise-title")).toHaveText(exercise.title);
      await button(page, "Check").click();
      await expect(verdict(page)).toContainText("Not yet");

      const [wrong] = wrongAnswers[exercise.id];
      await enter(page, wrong.set);
      await expect(verdict(page)).toContainText("Not yet");
      await expect(verdict(page)).toContainText(wrong.names);

      await button(page, "Restart").click();
      await solve(page, exercise);
    });
  }
  await button(page, "Lessons").click();
  await expect(page.getByText(`${exercises.length} of ${exercises.length} solved`)).toBeVisible();
});

test("a learner works through a lesson, and progress and work survive a reload", async ({ page, context }) => {
  const other = await context.newPage();
  await open(other, "lesson=");
  await open(page);
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: /^1\. Reading an IAM/ }).click();
  await expect(page.locator("#lesson-title")).toBeFocused();
  await page.getByRole("button", { name: /^A call from a payphone/ }).click();
  await button(page, "Show the solution").click();
  await expect(verdict(page)).toContainText("A solution");
  await button(page, "Undo").click();
  await field(page, "calling-partys-category").selectOption("15");
  await expect(verdict(page)).toContainText("Solved");
  await expect(other.getByText("1 of 2 solved")).toBeVisible();

  await button(page, "Next").click();
  await field(page, "cic").fill("7");
  await expect(page).toHaveURL(/exercise=withhold-number&isup=0700/);
  await page.reload();
  await ready(page);
  await expect(page.locator("#exercise-title")).toHaveText("Withhold the number");
  await expect(field(page, "cic")).toHaveValue("7");
  await button(page, "Lessons").click();
  await expect(page.getByText("1 of 2 solved")).toBeVisible();
  await button(page, "Start afresh").click();
  await page.getByRole("button", { name: /^Yes, forget/ }).click();
  await expect(other.getByText("1 of 2 solved")).toBeHidden();
});

test("lessons work in a sandbox, where storage throws", async ({ site, embed }) => {
  const frame = await embed(`${site.url}#lesson=&embed=1`, 'sandbox="allow-scripts"');
  await expect(frame.getByText("Storage is blocked here")).toBeVisible();
  await frame.getByRole("button", { name: /^1\. Reading an IAM/ }).click();
  await frame.getByRole("button", { name: /^A call from a payphone/ }).click();
  await solve(frame, exercises[0]);
  await frame.getByRole("button", { name: "Reading an IAM, 1 of 2" }).click();
  await expect(frame.getByRole("button", { name: /^A call from a payphone/ })).toContainText("Solved");
});

test("a trainer makes an exercise with no code, and its markup stays text", async ({ page }) => {
  const markup = `<img src=x onerror="document.title='run'"><b>bold</b> & "so" on`;
  await open(page, "example=cdvt-npc-releases");
  await button(page, "Lessons").click();
  await button(page, "From the call").click();
  await enter(page, ["exchanges[2].npc_max = 400"]);
  await button(page, "Write the task").click();
  await expect(page.locator("#author-result")).toContainText("the task is empty");
  for (const name of ["Title", "Task", "Hint", "Explanation"]) {
    await page.getByRole("textbox", { name, exact: true }).fill(markup);
  }
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  const link = await page.locator("#author-link").inputValue();
  await button(page, "Try it").click();
  await expect(page.locator("#exercise .task")).toHaveText(markup);

  await open(page, new URL(link).hash);
  await button(page, "Hint").click();
  await button(page, "Check").click();
  await expect(verdict(page)).toContainText("cause 37");
  await enter(page, ["exchanges[2].npc_max = 385"]);
  await expect(verdict(page)).toHaveText(`Solved ${markup}`);
  await expect(page.locator("#exercise-title")).toHaveText(markup);
  await expect(page.locator("#exercise :is(img, b)")).toHaveCount(0);
  await expect(page).toHaveTitle("ISUP Lab");
});

test("the list, a lesson and an exercise are accessible at 320 pixels", async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  for (const fragment of ["lesson=", "lesson=forward-gvns", "exercise=repair-pointer"]) {
    await open(page, fragment);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    expect((await new AxeBuilder({ page }).withTags(tags).analyze()).violations).toEqual([]);
  }
});

test("progress is saved to a file, and comes back after the browser has erased it", async ({ page }) => {
  await open(page, `exercise=${exercises[0].id}`);
  await solve(page, exercises[0]);
  await button(page, "Lessons").click();
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Save my progress").click()]);
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await expect(page.getByText(`0 of ${exercises.length} solved`)).toBeVisible();
  await page.getByLabel("Load progress…").setInputFiles(await file.path());
  await expect(page.locator("#view")).toContainText("The file added 1 solved exercise");
  await page.reload();
  await expect(page.getByText(`1 of ${exercises.length} solved`)).toBeVisible();
});
