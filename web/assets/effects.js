// What Go can ask of the page besides HTML.
import { visit } from "./address.js";
import { editorEffects } from "./editor.js";
import { fileEffects } from "./file.js";
import { go } from "./go.js";
import { litElements } from "./highlight.js";
import { later } from "./input.js";
import { loadKit } from "./kit-loader.js";
import { offlinePage } from "./loader.js";
import { scrollToRow } from "./long-list.js";
import { tellParent } from "./messages.js";
import { showInText, showInView } from "./place.js";
import { pngOf } from "./png.js";
import { reveal } from "./scroll.js";
import { send } from "./send.js";
import { savePreferences, saveProgress } from "./storage.js";

/** @typedef {(name: string, text: string, data: Uint8Array<ArrayBuffer> | null) => void} Effect */

/** @type {Record<string, Effect>} */
const effects = {
  ...editorEffects,
  ...fileEffects,
  focus(selector) {
    const element = document.querySelector(selector);
    if (element instanceof HTMLElement || element instanceof SVGElement) element.focus();
  },
  top(selector) {
    const element = document.querySelector(selector);
    element?.scrollIntoView();
    if (element instanceof HTMLElement) element.focus({ preventScroll: true });
  },
  centre: showInText,
  seek: showInView,
  // These two measure the page, so they wait for the frame that lays it out anyway.
  reveal: (selector) => requestAnimationFrame(() => reveal(document.querySelectorAll(selector))),
  follow: () => requestAnimationFrame(() => reveal(litElements(), document.activeElement)),
  row: scrollToRow,
  announce: (_, text) => announce(text),
  restore(selector) {
    const editor = document.querySelector(selector);
    if (editor instanceof HTMLTextAreaElement) editor.value = editor.defaultValue;
  },
  later,
  visit,
  preferences: (_, text) => savePreferences(text),
  fullscreen(on) {
    // A presentation also works in a window, where the browser refuses.
    if (on) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  },
  progress: saveProgress,
  result: (_, json) => tellParent("result", JSON.parse(json)),
  refused: (_, text) => tellParent("error", { text }),
  download: (name, _, data) => save(name, new Blob([data ?? ""])),
  kit: () => loadKit().then((failure) => send("host.kit", { value: failure })),
  "export-course"(name, json) {
    go.kit?.exportCourse(JSON.parse(json), offlinePage).then(
      (file) => save(name, new Blob([/** @type {BlobPart} */ (file)])),
      () => toast("The course was not exported, because isuplab.html could not be downloaded from this site."),
    );
  },
  png(name, _, svg) {
    pngOf(svg ?? "").then(
      (png) => save(name, png),
      () => toast("The browser cannot draw this as a PNG. Save it as SVG."),
    );
  },
  copy(what, text) {
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => toast(`${what} copied.`),
        () => toast("The browser does not allow copying here. Select the text and copy it."),
      );
  },
};

/**
 * @param {string} kind
 * @param {string} name
 * @param {string} text
 * @param {Uint8Array<ArrayBuffer> | null} data
 */
export function runEffect(kind, name, text, data) {
  effects[kind]?.(name, text, data);
}

/**
 * @param {string} name
 * @param {Blob} content
 */
function save(name, content) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} text */
function announce(text) {
  document.getElementById("spoken")?.replaceChildren(text);
}

/** @param {string} text */
function toast(text) {
  document.querySelector(".toast")?.remove();
  const note = Object.assign(document.createElement("p"), { className: "toast", role: "status" });
  // Outside an open dialog it would be neither seen nor heard.
  (document.querySelector("dialog[open]") ?? document.body).append(note);
  setTimeout(() => note.append(text));
  setTimeout(() => note.remove(), 3000);
}
