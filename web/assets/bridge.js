// Sends events to Go, and applies what comes back.
import { lastGoodLink, noteLink } from "./address.js";
import { runEffect } from "./effects.js";
import { showFailure } from "./failure.js";
import { go, stopped } from "./go.js";
import { relight } from "./highlight.js";
import { tellChange } from "./messages.js";
import { patch } from "./patch.js";
import { bookmark, resumed, startCourse } from "./scorm.js";
import { loadProgress } from "./storage.js";

/** @type {Parameters<typeof go.effect>[]} */
let effects = [];
let busy = false;

/** Gives Go its half of the shared object. */
export function connect() {
  const flags = document.documentElement.dataset;
  go.address = location.href.replace(/#.*/s, "");
  go.offline = "offline" in flags;
  go.scorm = "scorm" in flags;
  startCourse();
  Object.assign(go, loadProgress());
  go.fragment = () => location.hash || (resumed()?.link ?? "");
  go.patch = patch;
  go.effect = (...effect) => effects.push(effect);
  go.crashed = (cause) => showFailure("ISUP Lab met a fault of its own and has stopped.", cause, true);
  Object.assign(globalThis, { isuplabPage: go });
}

/**
 * Hands Go an event, and updates the page before it returns. Events that the
 * update itself causes, such as a change of focus, are not sent.
 * @param {string} action
 * @param {{pane?: string, arg?: string, value?: string, data?: Uint8Array}} [details]
 */
export function send(action, { pane = "", arg = "", value = "", data } = {}) {
  if (busy || stopped()) return;
  busy = true;
  try {
    go.dispatch(action, pane, arg, value, data ?? null);
    settle(false);
  } finally {
    busy = false;
  }
}

/**
 * Finishes an update.
 * @param {boolean} opening the page has only just loaded, and its address is still as it came
 */
export function settle(opening) {
  if (stopped()) return;
  const dialog = document.getElementsByTagName("dialog")[0];
  if (dialog && !dialog.open) dialog.showModal();
  markActiveOptions();
  relight();
  const due = effects;
  effects = [];
  for (const effect of due) runEffect(...effect);
  noteLink(opening);
  bookmark(lastGoodLink());
  tellChange(lastGoodLink());
}

/** Selects the option that a list box names, so that stepping need not draw its options again. */
function markActiveOptions() {
  for (const list of document.querySelectorAll("[aria-activedescendant]")) {
    list.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    document.getElementById(list.getAttribute("aria-activedescendant") ?? "")?.setAttribute("aria-selected", "true");
  }
}
