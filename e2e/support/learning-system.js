// A learning system for the SCORM tests, with scorm-again as its run-time.
import { readFileSync } from "node:fs";
import { expect, ready, scormFiles } from "./index.js";

const runtime = readFileSync(new URL("../../node_modules/scorm-again/dist/scorm12.js", import.meta.url), "utf8");
const head = '<!doctype html><title>Course</title><link rel="icon" href="data:,">';
const frameOf = (src) => `<iframe title="Lesson" src="${src}" width="1250" height="700"></iframe>`;

/** Serves a package's files under a learning system whose run-time is two frames up. */
export async function learningSystem(page, serve, packaged = scormFiles()) {
  const files = Object.fromEntries(Object.entries(packaged).map(([name, data]) => [`sco/${name}`, data]));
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
