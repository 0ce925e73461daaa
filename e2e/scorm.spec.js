import { unzipSync } from "fflate";
import { readPassMark } from "../scripts/pass-mark.js";
import { scormPackage } from "../web/assets/course/scorm-package.js";
import { button } from "./support/files.js";
import { expect, ready, scormFiles, test } from "./support/index.js";
import { learningSystem } from "./support/learning-system.js";
import { enter, exercises, solve, taskIDs } from "./support/lessons.js";

const payphone = exercises.find(({ id }) => id === "payphone");

test("a partial sitting stays incomplete, and resumes with the work on each exercise", async ({ page, serve }) => {
  const lms = await learningSystem(page, serve);
  let sco = await lms.launch();
  await expect(sco.getByText("Your progress goes to your course.")).toBeVisible();
  await sco.getByRole("button", { name: "Reading an IAM" }).click();
  await button(sco, "Start the exercise: A call from a payphone").click();
  await solve(sco, payphone);
  await button(sco, "Start the exercise: Withhold the number").click();
  await enter(sco, ["cic = 7"]);
  const saved = await lms.leave();
  expect(saved.core).toMatchObject({ lesson_status: "incomplete", score: { raw: "" } });
  expect((await lms.cmi()).core).toMatchObject({ exit: "suspend", lesson_location: "exercise=withhold-number" });
  expect(await page.evaluate(() => localStorage.length)).toBe(0);

  sco = await lms.launch(saved);
  await expect(sco.locator("#exercise-title")).toHaveText("Withhold the number");
  await expect(sco.locator('[data-path="cic"]')).toHaveValue("7");
  await button(sco, "Go back to my work: A call from a payphone").click();
  await expect(sco.locator('[data-path="calling-partys-category"]')).toHaveValue("15");
  await button(sco, "Lessons").click();
  await expect(sco.getByText(`1 of ${taskIDs.length} solved`)).toBeVisible();
});

const others = taskIDs.filter((id) => id !== "payphone");

test("the last exercise passes it, and work too long to keep leaves the place", async ({ page, serve }) => {
  const lms = await learningSystem(page, serve);
  let sco = await lms.launch({ suspend_data: `1:${others}`, core: { lesson_location: "exercise=payphone" } });
  await solve(sco, payphone);
  expect((await lms.cmi()).core).toMatchObject({
    lesson_status: "passed",
    score: { raw: "100", min: "0", max: "100" },
  });
  await sco.locator("#hex").fill("01".repeat(2100));
  const saved = await lms.leave();
  expect(saved.suspend_data).toBe(`1:${others},payphone`);

  sco = await lms.launch(saved);
  await expect(sco.locator("#exercise-title")).toHaveText(payphone.title);
  expect((await lms.leave()).core).toMatchObject({ lesson_status: "passed", score: { raw: "100" } });
});

test("a package with no pass mark sends every score, and is completed by the last exercise", async ({
  page,
  serve,
}) => {
  const files = scormFiles();
  files["index.html"] = Buffer.from(files["index.html"]).toString().replace('data-scorm="80"', "data-scorm");
  const lms = await learningSystem(page, serve, files);
  for (const [solved, lesson_status] of [
    [[], "incomplete"],
    [others, "completed"],
  ]) {
    await solve(
      await lms.launch({ suspend_data: `1:${solved}`, core: { lesson_location: "exercise=payphone" } }),
      payphone,
    );
    const raw = String(Math.floor((100 * (solved.length + 1)) / taskIDs.length));
    expect((await lms.leave()).core).toMatchObject({ lesson_status, score: { raw } });
  }
});

test("the run-time is found in the opener, and its absence is said", async ({ page, serve }) => {
  const lms = await learningSystem(page, serve);
  await lms.enrol();
  const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open("player.html"))]);
  await ready(popup.frameLocator("iframe"));
  expect((await lms.cmi()).core.lesson_status).toBe("incomplete");
  await popup.close();

  await page.goto(`${lms.url}sco/index.html`);
  await expect(page.getByText("No learning system was found")).toBeVisible({ timeout: 30_000 });
});

test("the learning system's own pass mark counts", async ({ page, serve }) => {
  const lms = await learningSystem(page, serve);
  const sco = await lms.launch({
    student_data: { mastery_score: "1" },
    core: { lesson_location: "exercise=payphone" },
  });
  await solve(sco, payphone);
  expect((await lms.leave()).core).toMatchObject({ lesson_status: "passed", score: { raw: "1" } });
});

test("the pass mark is in the manifest's item, and must be a percentage", async ({ page }) => {
  const masteryOf = (files) =>
    page.evaluate(
      (xml) =>
        new DOMParser().parseFromString(xml, "application/xml").querySelector("item > masteryscore")?.textContent,
      Buffer.from(files["imsmanifest.xml"]).toString(),
    );
  const built = (mark) => unzipSync(scormPackage({}, "Title", readPassMark(mark)));
  expect(await Promise.all([scormFiles(), built("60"), built("none")].map(masteryOf))).toEqual(["80", "60", undefined]);
  for (const wrong of ["0", "101", "80%", "8<"]) expect(() => readPassMark(wrong)).toThrow("from 1 to 100");
});

test("a refused commit is said, and tried again", async ({ page, serve }) => {
  await page.clock.install();
  const lms = await learningSystem(page, serve);
  const sco = await lms.launch({ core: { lesson_location: "exercise=payphone" } });
  await page.evaluate(() => Object.assign(window, { offline: true }));
  await solve(sco, payphone);
  const notice = sco.getByText("Your course has not accepted your latest progress.");
  await expect(notice).toBeVisible();
  await page.evaluate(() => Object.assign(window, { offline: false }));
  await page.clock.runFor(16_000);
  await expect(notice).toBeHidden();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("refused progress goes to the next sitting of the same learner, and of no other", async ({ page, serve }) => {
  const lms = await learningSystem(page, serve);
  const as = (student_id) => ({ core: { student_id, lesson_location: "exercise=payphone" } });
  const sco = await lms.launch(as("1001"));
  await page.evaluate(() => Object.assign(window, { offline: true }));
  await solve(sco, payphone);
  await lms.leave();

  await lms.launch(as("1002"));
  expect((await lms.leave()).suspend_data).toMatch(/^1: /);
  await lms.launch(as("1001"));
  expect((await lms.leave()).suspend_data).toMatch(/^1:payphone /);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
