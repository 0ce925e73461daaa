// Keeps texts for Go under keys: a learner's work on each exercise, and a trainer's drafts. See Storage in ui/storage.go.
import { keys, load, store } from "./browser-store.js";
import { resumed } from "./scorm.js";

const PREFIX = "isuplab.";

/** @type {Map<string, string>} What the browser would not keep. */
const unkept = new Map();

window.addEventListener("beforeunload", (event) => {
  if ([...unkept.keys()].some((key) => key.startsWith("draft."))) event.preventDefault();
});

export const shelf = {
  /** @param {string} key */
  get: (key) => (resumed() ? resumed()?.work.get(key) : (unkept.get(key) ?? load(PREFIX + key))) ?? "",
  /**
   * @param {string} key
   * @param {string} text
   */
  set(key, text) {
    // Learners may share a browser, so in a learning system their work goes with their progress.
    const map = resumed()?.work ?? unkept;
    const kept = map === unkept && store(PREFIX + key, text || undefined);
    map.delete(key);
    if (text && !kept) map.set(key, text);
    return kept;
  },
  keys() {
    const stored = keys().flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
    return [...new Set([...stored, ...unkept.keys()])];
  },
};
