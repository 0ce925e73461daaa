import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { readPassMark, scormPackage } from "../scripts/scorm.js";
import { expect, ready, scormFiles, test } from "./support/index.js";
import { enter, exercises, solve } from "./support/lessons.js";

const runtime = readFileSync(new URL("../node_modules/scorm-again/dist/scorm12.js", import.meta.url), "utf8");
const head = '<!doctype html><title>Course</title><link rel="icon" href="data:,">';
const frameOf = (src) => `<iframe title="Lesson" src="${src}" width="1250" height="700"></iframe>`;

// Serves the package under a learning system whose run-time is two frames up.
async function course(page, serve) {
  const files = Object.fromEntries(Object.entries(scormFiles()).map(([name, data]) => [`sco/${name}`, data]));
  Object.assign(files, { "index.html": head, "player.html": head + frameOf("sco/index.html") });
  const { url } = await serve({ root: null, files });

  async function enrol(cmi) {
    await page.goto(url);
    await page.addScriptTag({ content: runtime });
    await page.evaluate((saved) => {
      window.API = new Scorm12API({ logLevel: 5 });
      if (saved) API.loadFromJSON(saved);
      window.calls = [];
      for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
        const real = API[name].bind(API);
        API[name] = (...args) => {
          const result = name === "LMSCommit" && window.offline ? "false" : real(...args);
          calls.push({ name, args, error: API.LMSGetLastError() });
          return result;
        };
      }
    }, cmi);
  }
  const cmi = () => page.evaluate(() => API.renderCMIToJSONObject().cmi);
  return {
    url,
    enrol,
    cmi,
    async launch(saved) {
      await enrol(saved);
      await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), frameOf("player.html"));
      const sco = page.frameLocator("iframe").frameLocator("iframe");
      await ready(sco);
      return sco;
    },
    async leave() {
      await page.evaluate(() => document.querySelector("iframe").setAttribute("src", "about:blank"));
      await expect.poll(() => page.evaluate(() => calls.at(-1).name)).toBe("LMSFinish");
      expect(await page.evaluate(() => calls.filter((call) => call.error !== "0"))).toEqual([]);
      const { suspend_data, core } = await cmi();
      const { lesson_status, lesson_location, score } = core;
      return { suspend_data, core: { lesson_status, lesson_location, score, entry: "resume" } };
    },
  };
}

test("the package reports its score, and resumes with the work in hand", async ({ page, serve }) => {
  const lms = await course(page, serve);
  let sco = await lms.launch();
  await expect(sco.getByText("Your progress goes to your course.")).toBeVisible();
  await sco.getByRole("button", { name: /^1\. Reading an IAM/ }).click();
  await sco.getByRole("button", { name: /^A call from a payphone/ }).click();
  await solve(sco, exercises[0]);
  const raw = String(Math.floor(100 / exercises.length));
  expect((await lms.cmi()).core).toMatchObject({ lesson_status: "incomplete", score: { raw, min: "0", max: "100" } });
  await sco.getByRole("button", { name: "Next", exact: true }).click();
  await enter(sco, ["cic = 7"]);
  const saved = await lms.leave();
  expect((await lms.cmi()).core).toMatchObject({ exit: "suspend", lesson_location: "exercise=withhold-number" });
  expect(await page.evaluate(() => localStorage.length)).toBe(0);

  sco = await lms.launch(saved);
  await expect(sco.locator("#exercise-title")).toHaveText("Withhold the number");
  await expect(sco.locator('[data-path="cic"]')).toHaveValue("7");
  await sco.getByRole("button", { name: "Lessons", exact: true }).click();
  await expect(sco.getByText(`1 of ${exercises.length} solved`)).toBeVisible();
});

test("the last exercise completes it, and work too long to keep leaves the place", async ({ page, serve }) => {
  const lms = await course(page, serve);
  const others = exercises.slice(1).map(({ id }) => id);
  let sco = await lms.launch({ suspend_data: `1:${others}`, core: { lesson_location: "exercise=payphone" } });
  await solve(sco, exercises[0]);
  expect((await lms.cmi()).core).toMatchObject({ lesson_status: "completed", score: { raw: "100" } });
  await sco.locator("#hex").fill("01".repeat(2100));
  const saved = await lms.leave();
  expect(saved.suspend_data).toBe(`1:${others},payphone`);

  sco = await lms.launch(saved);
  await expect(sco.locator("#exercise-title")).toHaveText(exercises[0].title);
  expect((await lms.leave()).core).toMatchObject({ lesson_status: "completed", score: { raw: "100" } });
});

test("the run-time is found in the opener, and its absence is said", async ({ page, serve }) => {
  const lms = await course(page, serve);
  await lms.enrol();
  const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open("player.html"))]);
  await ready(popup.frameLocator("iframe"));
  expect((await lms.cmi()).core.lesson_status).toBe("incomplete");
  await popup.close();

  await page.goto(`${lms.url}sco/index.html`);
  await expect(page.getByText("No learning system was found")).toBeVisible({ timeout: 30_000 });
});

test("with a pass mark, a partial sitting stays incomplete and the next one passes", async ({ page, serve }) => {
  const lms = await course(page, serve);
  const mark = Math.floor((100 * 2) / exercises.length);
  const marked = { student_data: { mastery_score: String(mark) } };
  let sco = await lms.launch({ ...marked, core: { lesson_location: `exercise=${exercises[0].id}` } });
  await solve(sco, exercises[0]);
  await sco.getByRole("button", { name: "Next", exact: true }).click();
  const saved = await lms.leave();
  expect(saved.core).toMatchObject({ lesson_status: "incomplete", score: { raw: "" } });

  sco = await lms.launch({ ...marked, ...saved });
  await solve(sco, exercises[1]);
  expect((await lms.leave()).core).toMatchObject({ lesson_status: "passed", score: { raw: String(mark) } });
});

test("the pass mark is in the manifest's item, and must be a percentage", async ({ page }) => {
  const masteryOf = (mark) =>
    page.evaluate(
      (xml) =>
        new DOMParser().parseFromString(xml, "application/xml").querySelector("item > masteryscore")?.textContent,
      Buffer.from(unzipSync(scormPackage({}, readPassMark(mark)))["imsmanifest.xml"]).toString(),
    );
  expect([await masteryOf("80"), await masteryOf(undefined)]).toEqual(["80", undefined]);
  for (const wrong of ["0", "101", "80%", "8<"]) expect(() => readPassMark(wrong)).toThrow("from 1 to 100");
});

test("a refused commit is said, and tried again", async ({ page, serve }) => {
  await page.clock.install();
  const lms = await course(page, serve);
  const sco = await lms.launch({ core: { lesson_location: "exercise=payphone" } });
  await page.evaluate(() => Object.assign(window, { offline: true }));
  await solve(sco, exercises[0]);
  const notice = sco.getByText("Your course has not accepted your latest progress.");
  await expect(notice).toBeVisible();
  await page.evaluate(() => Object.assign(window, { offline: false }));
  await page.clock.runFor(16_000);
  await expect(notice).toBeHidden();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("refused progress goes to the next sitting of the same learner, and of no other", async ({ page, serve }) => {
  const lms = await course(page, serve);
  const as = (student_id) => ({ core: { student_id, lesson_location: "exercise=payphone" } });
  const sco = await lms.launch(as("1001"));
  await page.evaluate(() => Object.assign(window, { offline: true }));
  await solve(sco, exercises[0]);
  await lms.leave();

  await lms.launch(as("1002"));
  expect((await lms.leave()).suspend_data).toMatch(/^1: /);
  await lms.launch(as("1001"));
  expect((await lms.leave()).suspend_data).toMatch(/^1:payphone /);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
