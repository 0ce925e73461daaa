// Keeps the user's preferences and progress in the browser, where it allows that.
// Progress goes to the learning system if there is one.
import { load, store } from "./browser-store.js";
import { reportProgress, resumed } from "./scorm.js";

const KEY = "isuplab.progress";
const PREFERENCES = "isuplab.preferences";

export function loadPreferences() {
  return load(PREFERENCES) ?? "";
}

/** @param {string} preferences */
export function savePreferences(preferences) {
  store(PREFERENCES, preferences);
}

/** Returns the progress that was kept, and a sentence that says where. */
export function loadProgress() {
  const course = resumed();
  if (course) return { progress: course.progress, keeping: "Your progress goes to your course." };
  const lost = "scorm" in document.documentElement.dataset ? "No learning system was found, so no score is sent. " : "";
  const progress = load(KEY);
  if (progress !== undefined) return { progress, keeping: `${lost}Your progress is kept in this browser.` };
  return { progress: "", keeping: `${lost}Storage is blocked here, so your progress lasts until the page closes.` };
}

/**
 * @param {string} score in percent
 * @param {string} progress
 */
export function saveProgress(score, progress) {
  if (resumed()) reportProgress(score, progress);
  else store(KEY, progress);
}

/**
 * Follows other tabs and frames, so that none overwrites what another has added.
 * @param {(progress: string) => void} changed
 */
export function watchProgress(changed) {
  window.addEventListener("storage", (event) => {
    if (event.key === KEY && !resumed()) changed(event.newValue ?? "");
  });
}
