// Applies what comes back from Go.
import { beforeReload, lastGoodLink, leftViews, noteLink, openingLink } from "./address.js";
import { runEffect } from "./effects.js";
import { showFailure } from "./failure.js";
import { go, stopped } from "./go.js";
import { relight } from "./highlight.js";
import { watchList } from "./long-list.js";
import { watchSize } from "./measure.js";
import { tellChange } from "./messages.js";
import { patch } from "./patch.js";
import { notePlace, restorePlace } from "./place.js";
import { bookmark, resumed, startCourse } from "./scorm.js";
import { aroundEachEvent } from "./send.js";
import { shelf } from "./shelf.js";
import { loadPreferences, loadProgress } from "./storage.js";

/** @type {Parameters<typeof go.effect>[]} */
let effects = [];

/** Gives Go its half of the shared object. */
export function connect() {
  const flags = document.documentElement.dataset;
  go.address = location.href.replace(/#.*/s, "");
  go.offline = "offline" in flags;
  go.scorm = "scorm" in flags;
  go.course = flags.course ?? "";
  go.storage = shelf;
  startCourse();
  Object.assign(go, loadProgress());
  go.preferences = loadPreferences();
  go.left = leftViews();
  go.before = beforeReload();
  go.fragment = () => openingLink() || (resumed()?.link ?? "");
  go.patch = patch;
  go.effect = (...effect) => effects.push(effect);
  go.crashed = (cause) => showFailure("ISUP Lab met a fault of its own and has stopped.", cause, true);
  aroundEachEvent(notePlace, () => settle(false));
  Object.assign(globalThis, { isuplabPage: go });
}

/**
 * Finishes an update.
 * @param {boolean} opening the page has only just loaded, and its address is still as it came
 */
export function settle(opening) {
  if (stopped()) return;
  const dialog = document.getElementsByTagName("dialog")[0];
  if (dialog && !dialog.open) dialog.showModal();
  restorePlace();
  markActiveOptions();
  relight();
  watchSize();
  watchList();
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
