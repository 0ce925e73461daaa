// Talks to a SCORM 1.2 run-time: score, completion, and where to resume.

/**
 * @typedef {object} API
 * @property {(empty: "") => string} LMSInitialize
 * @property {(empty: "") => string} LMSCommit
 * @property {(empty: "") => string} LMSFinish
 * @property {(name: string) => string} LMSGetValue
 * @property {(name: string, value: string) => string} LMSSetValue
 */

const SUSPEND_LIMIT = 4096;

/** @type {{api: API, progress: string, link: string, place: string, began: number} | undefined} */
let session;

/**
 * Looks for the run-time in a window and its ancestors.
 * @param {Window | null} from
 * @returns {API | undefined}
 */
function findAPI(from) {
  for (let at = from; at; at = at.parent === at ? null : at.parent) {
    try {
      const { API } = /** @type {{API?: API}} */ (at);
      if (API?.LMSInitialize) return API;
    } catch {
      // A window of another origin; one further up may be ours again.
    }
  }
  return undefined;
}

/** Begins the session, if this is the SCORM package and a run-time takes it. */
export function startCourse() {
  if (!("scorm" in document.documentElement.dataset)) return;
  const api = findAPI(window) ?? findAPI(window.opener) ?? findAPI(window.top?.opener);
  if (!api || String(api.LMSInitialize("")) !== "true") return;
  const [progress = "", link = ""] = String(api.LMSGetValue("cmi.suspend_data") ?? "").split(" ");
  const place = String(api.LMSGetValue("cmi.core.lesson_location") ?? "");
  session = { api, progress, link: link || place, place, began: Date.now() };
  if (!isOver(api)) api.LMSSetValue("cmi.core.lesson_status", "incomplete");
  // Set now, as a browser may close the page without notice.
  api.LMSSetValue("cmi.core.exit", "suspend");
  api.LMSCommit("");
  document.addEventListener("visibilitychange", () => document.hidden && commit());
  window.addEventListener("pagehide", finish);
}

/** Returns the progress and the link of the session, if there is one. */
export function resumed() {
  return session;
}

/** @param {API} api */
function isOver(api) {
  return ["completed", "passed"].includes(String(api.LMSGetValue("cmi.core.lesson_status")));
}

/**
 * @param {string} score in percent
 * @param {string} progress
 */
export function reportProgress(score, progress) {
  if (!session) return;
  const { api } = session;
  session.progress = progress;
  api.LMSSetValue("cmi.core.score.min", "0");
  api.LMSSetValue("cmi.core.score.max", "100");
  api.LMSSetValue("cmi.core.score.raw", score);
  if (score === "100" && !isOver(api)) api.LMSSetValue("cmi.core.lesson_status", "completed");
  commit();
}

/**
 * Notes the work in hand, and commits on reaching another lesson or exercise.
 * @param {string} link
 */
export function bookmark(link) {
  if (!session) return;
  session.link = link;
  const place = link.match(/&((lesson|exercise)=[\w-]*)/)?.[1];
  if (!place || place === session.place) return;
  session.place = place;
  commit();
}

function commit() {
  if (!session) return;
  const { api, progress, link, place } = session;
  const both = `${progress || "1:"} ${link}`;
  api.LMSSetValue("cmi.suspend_data", both.length <= SUSPEND_LIMIT ? both : progress);
  api.LMSSetValue("cmi.core.lesson_location", place);
  api.LMSCommit("");
}

function finish() {
  if (!session) return;
  const seconds = Math.round((Date.now() - session.began) / 1000);
  const parts = [Math.min(9999, Math.floor(seconds / 3600)), Math.floor(seconds / 60) % 60, seconds % 60];
  session.api.LMSSetValue("cmi.core.session_time", parts.map((n) => String(n).padStart(2, "0")).join(":"));
  commit();
  session.api.LMSFinish("");
  session = undefined;
}
