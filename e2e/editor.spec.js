// A trainer writes a course and passes it on, and a learner takes it.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { unzipSync, zlibSync } from "fflate";
import { button, choose, expectUsable, save } from "./support/files.js";
import { expect, offlineURL, open, ready, test } from "./support/index.js";
import { learningSystem } from "./support/learning-system.js";
import { answer, enter } from "./support/lessons.js";

test.use({ viewport: { width: 1280, height: 720 } });

const sample = readFileSync(new URL("../internal/course/testdata/sample.md", import.meta.url), "utf8");
const markdown = (page) => page.getByRole("textbox", { name: "The course in Markdown" });
const showView = (page, name) => page.locator("#turns").getByRole("button", { name }).click();

async function startWriting(page, text, url) {
  await open(page, "lesson=", url);
  await button(page, "Write a new course").click();
  await markdown(page).fill(text);
}

/** Writes two lessons with the editor's buttons, and types no link, path or JSON. */
async function writeCourse(page) {
  await startWriting(page, "# Causes & <effects>\n\n## Releases\n\nHere is a release");
  for (const _ of "a release") await page.keyboard.press("Shift+ArrowLeft");
  await showView(page, "Build");
  await page.locator("#hex").fill("01 00 0c 02 00 02 80 90");
  await page.keyboard.press("Escape"); // No field is selected.
  await button(page, "Insert what is shown").click();
  await page.keyboard.type(". Look at ");
  await page.locator('[data-path="cause-indicators.cause-value"]').focus();
  await button(page, "Insert what is shown").click();
  await expect(markdown(page)).toHaveValue(
    /Here is \[a release\]\(#isup=01000c0200028090\)\. Look at \[Cause value\]\(#field=cause-indicators\.cause-value\)$/,
  );
  await button(page, "Insert a question").click();
  await page.keyboard.type("What ends a call?");

  await button(page, "Insert a lesson").click();
  await page.keyboard.type("Being busy");
  await button(page, "Insert an exercise").click();
  await enter(page, ["cause-indicators.cause-value = 17"]);
  await button(page, "Write the task").click();
  await page.getByRole("textbox", { name: "Title", exact: true }).fill("Say busy");
  await page.getByRole("textbox", { name: "Task", exact: true }).fill("Make the cause user busy.");
  await button(page, "Put it into the lesson").click();
  await expect(page.locator("#faults")).toContainText("No faults 2 lessons, 1 question and 1 exercise");
  await expect(page.locator("#lesson")).toContainText("Make the cause user busy.");
}

async function doFirstLesson(page) {
  await button(page, "Start the course").click();
  await expect(page.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 90");
  await answer(page, "The right answer");
  await expect(page.locator("#lesson-head")).toContainText("1 of 1 solved");
  await button(page, "Next lesson").click();
  await button(page, "Start the exercise: Say busy").click();
}

async function finishSecondLesson(page) {
  await enter(page, ["cause-indicators.cause-value = 17"]);
  await button(page, "Check").click();
  await button(page, "Back to all lessons").click();
  await expect(page.getByText("2 of 2 solved")).toBeVisible();
}

async function exportPage(page, testInfo, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Export the offline page (.html)").click(),
  ]);
  await download.saveAs(testInfo.outputPath(name));
  return pathToFileURL(testInfo.outputPath(name)).href;
}

test("a course from the editor is taken from its link, from its offline page and through SCORM", async ({
  page,
  context,
  serve,
}, testInfo) => {
  await writeCourse(page);
  const text = await markdown(page).inputValue();
  await page.reload();
  await ready(page);
  await expect(markdown(page)).toHaveValue(text);

  await button(page, "Share or export…").click();
  const link = await page.locator("#share-link").inputValue();
  expect(readFileSync(await save(page, "Save the course (.md)"), "utf8")).toBe(text);
  const offline = await exportPage(page, testInfo, "course.html");
  await page.getByLabel("Pass mark").fill("75");
  const files = unzipSync(readFileSync(await save(page, "Export the SCORM package (.zip)")));

  await test.step("the link, in a fresh page", async () => {
    const fresh = await context.newPage();
    await fresh.goto(link);
    await expect(fresh.locator("#lesson-title")).toHaveText("Causes & <effects>", { timeout: 30_000 });
    await doFirstLesson(fresh);
    await fresh.reload();
    await expect(fresh.locator("#exercise-title")).toHaveText("Say busy", { timeout: 30_000 });
    await fresh.close();
  });

  await test.step("the offline page, on file://", async () => {
    const requests = [];
    const note = (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url());
    page.on("request", note);
    await open(page, "", offline);
    await expect(page).toHaveTitle("Causes & <effects>");
    await doFirstLesson(page);
    await finishSecondLesson(page);
    page.off("request", note);
    expect(requests).toEqual([offline]);
  });

  await test.step("the SCORM package, over two sittings", async () => {
    const item = await page.evaluate((xml) => {
      const manifest = new DOMParser().parseFromString(xml, "application/xml");
      return [...manifest.querySelector("item").children].map((element) => element.textContent);
    }, Buffer.from(files["imsmanifest.xml"]).toString());
    expect(item).toEqual(["Causes & <effects>", "75"]);

    const lms = await learningSystem(page, serve, files);
    const marked = { student_data: { mastery_score: item[1] } };
    let sco = await lms.launch(marked);
    await doFirstLesson(sco);
    await enter(sco, ["cause-indicators.cause-value = 18"]);
    const saved = await lms.leave();
    expect(saved.core).toMatchObject({ lesson_status: "incomplete", score: { raw: "" } });

    sco = await lms.launch({ ...marked, ...saved });
    await expect(sco.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 92");
    await finishSecondLesson(sco);
    expect((await lms.leave()).core).toMatchObject({ lesson_status: "passed", score: { raw: "100" } });
  });
});

test("the offline file exports a course too, and so does an exported one", async ({ page }, testInfo) => {
  let url = offlineURL;
  for (const title of ["First", "Second"]) {
    await startWriting(page, sample.replace("Café signalling", title), url);
    await button(page, "Share or export…").click();
    url = await exportPage(page, testInfo, `${title}.html`);
    await open(page, "", url);
    await expect(page.locator("#lesson-title")).toHaveText(title);
  }
});

test("the editor lists faults by line, leads to them, and keeps the browser's undo", async ({ page }) => {
  await startWriting(page, sample.replace("step=6", "step=99"));
  await expect(page.locator("#faults")).toContainText("Line 17: The link “the release” does not open");
  await button(page, "Line 17").click();
  await expect(page.locator("#lesson-title")).toHaveText("A busy user");
  await page.keyboard.type("Now: ");
  await expect(page.locator("#lesson")).toContainText("Now: See the release");
  await button(page, "Insert a question").click();
  await expect(page.locator("#lesson")).toContainText("Write the question here.");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.locator("#lesson")).not.toContainText("Write the question here.");

  await button(page, "Present").click();
  await button(page, "End the presentation").click();
  await markdown(page).evaluate((box) =>
    box.setSelectionRange(box.value.indexOf("the release"), box.value.indexOf("](#ex")),
  );
  await button(page, "Insert what is shown").click();
  await expect(markdown(page)).toHaveValue(/Now: See \[the release\]\(#isup=\w+\), and/);
  await expectUsable(page);
});

test("a picture is embedded, and a built-in lesson is copied as a start", async ({ page }) => {
  await open(page, "lesson=ss7");
  await button(page, "Copy this lesson to the editor").click();
  await expect(markdown(page)).toHaveValue(/^# My version of .*\n\n## SS7, point codes and the CIC \{#ss7\}/);
  await markdown(page).press("ControlOrMeta+End");
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>';
  await page
    .getByLabel("Insert a picture")
    .setInputFiles({ name: "a.svg", mimeType: "image/svg+xml", buffer: Buffer.from(svg) });
  await expect(page.locator("#lesson img")).toHaveJSProperty("naturalWidth", 40);
  await expect(page.locator("#faults")).toContainText("No faults");
});

test("a course opens as a Windows editor saves it, and one past 2 MiB is refused", async ({ page }) => {
  await open(page);
  await choose(page, "course.txt", Buffer.from(`\ufeff${sample.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(page.locator("#lesson-title")).toHaveText("Café signalling");

  const large = sample + "a".repeat(2 << 20);
  await button(page, "Build").click();
  await choose(page, "large.md", large);
  await expect(page.getByRole("dialog")).toContainText("A course may have 2 MiB of text");
  await open(page, `course=${Buffer.from(zlibSync(Buffer.from(large + "a".repeat(60 << 20)))).toString("base64url")}`);
  await expect(page.locator("#notice")).toContainText("A course may have 2 MiB of text");
});
