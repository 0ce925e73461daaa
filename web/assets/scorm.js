// Talks to a SCORM 1.2 run-time: score, completion, and where to resume.
import { load, store } from "./browser-store.js";
import { send } from "./send.js";

/**
 * @typedef {object} API
 * @property {(empty: "") => string} LMSInitialize
 * @property {(empty: "") => string} LMSCommit
 * @property {(empty: "") => string} LMSFinish
 * @property {(name: string) => string} LMSGetValue
 * @property {(name: string, value: string) => string} LMSSetValue
 */

const SUSPEND_LIMIT = 4096;
const LOCATION_LIMIT = 255;

const RETRY_MS = 15_000;

/**
 * @typedef {object} Session
 * @property {API} api
 * @property {string} progress
 * @property {string} link to the work in hand
 * @property {string} place the last lesson or exercise
 * @property {Map<string, string>} work on each exercise, as a link under its key; the latest is last
 * @property {number} began
 * @property {number} passMark in percent; 0 if there is none
 * @property {string} score in percent; empty until this sitting has one
 * @property {string} unsentKey under which the browser keeps progress that the run-time has refused
 * @property {string} unsent where such progress waits: "browser", "page", or empty if there is none
 * @property {number} retry the timer of the next try
 */

/** @type {Session | undefined} */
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
  const { scorm } = document.documentElement.dataset;
  if (scorm === undefined) return;
  const api = findAPI(window) ?? findAPI(window.opener) ?? findAPI(window.top?.opener);
  if (!api || String(api.LMSInitialize("")) !== "true") return;
  const [progress = "", link = "", ...kept] = String(api.LMSGetValue("cmi.suspend_data") ?? "").split(" ");
  const place = String(api.LMSGetValue("cmi.core.lesson_location") ?? "");
  const passMark = Number(api.LMSGetValue("cmi.student_data.mastery_score")) || Number(scorm) || 0;
  // Learners may share a browser, and a site may have several packages.
  const unsentKey = `isuplab.unsent ${location.pathname} ${api.LMSGetValue("cmi.core.student_id")}`;
  const began = Date.now();
  const work = new Map(kept.reverse().map((item) => [item.replace(/#.*/, ""), item.replace(/^[^#]*/, "")]));
  session = {
    api,
    progress,
    link: link || place,
    place,
    work,
    began,
    passMark,
    score: "",
    unsentKey,
    unsent: "",
    retry: 0,
  };
  if (!isOver(api)) api.LMSSetValue("cmi.core.lesson_status", "incomplete");
  // Set now, as a browser may close the page without notice.
  api.LMSSetValue("cmi.core.exit", "suspend");
  api.LMSCommit("");
  document.addEventListener("visibilitychange", () => document.hidden && commit());
  window.addEventListener("pagehide", finish);
}

/** Hands Go the progress that an earlier sitting could not commit. Go then reports it with the rest. */
export function recoverProgress() {
  const value = session && load(session.unsentKey);
  if (value) send("host.recover", { value });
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
  Object.assign(session, { progress, score });
  commit();
}

/**
 * Returns the elements that give the score and the status.
 * A run-time fails a learner whose score is below the pass mark when a sitting ends, so such a score is held back.
 * @param {Session} session
 * @returns {Record<string, string>}
 */
function results({ api, score, passMark }) {
  if (!score || Number(score) < passMark) return {};
  const elements = { "cmi.core.score.min": "0", "cmi.core.score.max": "100", "cmi.core.score.raw": score };
  if (passMark) return { ...elements, "cmi.core.lesson_status": "passed" };
  return score === "100" && !isOver(api) ? { ...elements, "cmi.core.lesson_status": "completed" } : elements;
}

/**
 * Notes the work in hand, and commits on reaching another lesson or exercise.
 * @param {string} link
 */
export function bookmark(link) {
  if (!session) return;
  session.link = link;
  const place = link.match(/&((course=own&)?(lesson|exercise)=[^&]*)/)?.[1]?.slice(0, LOCATION_LIMIT);
  if (!place || place === session.place) return;
  session.place = place;
  commit();
}

/**
 * Returns the progress, and after it as much as fits of the link and of the latest work on each exercise.
 * @param {Session} session
 */
function suspendData({ progress, link, work }) {
  let data = `${progress || "1:"} `;
  const others = [...work].reverse().map(([key, link]) => ` ${key}${link}`);
  for (const part of [link, ...others]) if (data.length + part.length <= SUSPEND_LIMIT) data += part;
  return data.trimEnd();
}

function commit() {
  if (!session) return;
  const { api, place } = session;
  const elements = { ...results(session), "cmi.suspend_data": suspendData(session), "cmi.core.lesson_location": place };
  const answers = [...Object.entries(elements).map(([name, value]) => api.LMSSetValue(name, value)), api.LMSCommit("")];
  noteAnswer(
    session,
    answers.every((answer) => String(answer) === "true"),
  );
}

/**
 * Keeps refused progress in the browser, and tries again until the run-time accepts it.
 * @param {Session} session
 * @param {boolean} accepted
 */
function noteAnswer(session, accepted) {
  clearTimeout(session.retry);
  // Without a score, this sitting has not yet taken in what an earlier one kept.
  const kept = !session.score || store(session.unsentKey, accepted ? undefined : session.progress);
  const unsent = accepted ? "" : kept ? "browser" : "page";
  if (!accepted) session.retry = window.setTimeout(commit, RETRY_MS);
  // This can be within an update, when Go takes no events.
  if (unsent !== session.unsent) setTimeout(() => send("host.unsent", { value: unsent }));
  session.unsent = unsent;
}

function finish() {
  if (!session) return;
  const seconds = Math.round((Date.now() - session.began) / 1000);
  const parts = [Math.min(9999, Math.floor(seconds / 3600)), Math.floor(seconds / 60) % 60, seconds % 60];
  session.api.LMSSetValue("cmi.core.session_time", parts.map((n) => String(n).padStart(2, "0")).join(":"));
  commit();
  clearTimeout(session.retry);
  session.api.LMSFinish("");
  session = undefined;
}
