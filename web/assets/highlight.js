// Lights the bits of the field that is pointed at, or else selected, by toggling attributes.

import { go, stopped } from "./go.js";
import { reveal } from "./scroll.js";
import { send } from "./send.js";

/**
 * What Go's Describe answers. Facts come in threes: a slot, its text, and that text as HTML if it has acronyms.
 * Hex has pairs of a start and an end.
 * @typedef {{pane: string, target: string, hex: number[] | null}} Light
 * @typedef {{pane: string, active: boolean, facts: string[]}} Card
 * @typedef {{lights: Light[] | null, cards: Card[] | null}} Description
 */

const REST_MS = 350;

let pointed = { pane: "", target: "" };
let resting = 0;
/** @type {Element[]} */
let marked = [];

export function followPointer() {
  document.addEventListener("pointermove", onPointer);
  document.documentElement.addEventListener("pointerleave", () => point("", ""));
}

/**
 * Returns how Go names the field that an element belongs to, or "".
 * @param {EventTarget | null} element
 */
export function aim(element) {
  const owner = element instanceof Element && element.closest("[data-of], [data-at]");
  return owner ? (owner.getAttribute("data-of") ?? owner.getAttribute("data-at") ?? "") : "";
}

/**
 * Returns the id of the message pane that an element is in, or "".
 * @param {EventTarget | null} element
 */
export function paneOf(element) {
  const pane = element instanceof Element ? element.closest("[data-pane]") : null;
  return pane?.getAttribute("data-pane") ?? "";
}

/** Lets the keyboard's selection show, although the pointer rests on a field. */
export function forgetPointer() {
  pointed = { pane: "", target: "" };
  clearTimeout(resting);
}

/** @param {PointerEvent} event */
function onPointer(event) {
  const element = event.target;
  if (event.pointerType === "touch" || !(element instanceof Element)) return;
  let target = aim(element);
  if (element.matches('[data-do="pane.hex"]')) {
    // The nearest caret lies to either side of a character; half a character back it is before it.
    const caret = document.caretPositionFromPoint?.(event.clientX - 4, event.clientY);
    if (caret) target = `@${caret.offset}`;
  }
  if (!point(paneOf(element), target) || !target) return;
  // The other panes follow once the pointer rests.
  resting = window.setTimeout(() => {
    const windowed = document.querySelector(`[data-pane="${pointed.pane}"] [data-rows]`);
    if (windowed && !windowed.contains(element)) send("pane.bring", { pane: pointed.pane, arg: target });
    reveal(litElements(), element);
  }, REST_MS);
}

/**
 * @param {string} pane
 * @param {string} target
 */
function point(pane, target) {
  if (target === pointed.target && (pane === pointed.pane || !target)) return false;
  clearTimeout(resting);
  pointed = { pane, target };
  relight();
  return true;
}

/** Returns the rows and the hex that are lit. */
export function litElements() {
  const rows = marked.filter((element) => element.hasAttribute("data-on"));
  return [...rows, ...document.querySelectorAll(".hexmarks mark")];
}

/** Lights what is pointed at or selected, after either has changed or the page has. */
export function relight() {
  const answer = stopped() ? undefined : go.describe(pointed.pane, pointed.target);
  if (!answer) return;
  const { lights, cards } = /** @type {Description} */ (JSON.parse(answer));
  const before = marked;
  marked = [];
  for (const light of lights ?? []) mark(light);
  const now = new Set(marked);
  for (const element of before) {
    if (now.has(element)) continue;
    element.removeAttribute("data-on");
    element.removeAttribute("data-lit");
  }
  for (const layer of document.getElementsByClassName("hexmarks")) markHex(layer, lights ?? []);
  for (const card of cards ?? []) fill(card);
}

/** @param {Light} light */
function mark({ pane, target }) {
  // A group's name ends in a dot. Its unnamed field has the name without it.
  const name = CSS.escape(target);
  const selector = target.endsWith(".")
    ? `[data-of^="${name}"], [data-of="${CSS.escape(target.slice(0, -1))}"]`
    : `[data-of="${name}"]`;
  for (const element of document.querySelectorAll(selector)) {
    if (paneOf(element) !== pane) continue;
    element.toggleAttribute("data-on", true);
    marked.push(element);
    for (let bit = element.firstElementChild; bit?.hasAttribute("data-bit"); bit = bit.nextElementSibling) {
      bit.toggleAttribute("data-lit", true);
      marked.push(bit);
    }
  }
}

/**
 * @param {Element} layer lies under a hex editor, and has the same text up to the last mark
 * @param {Light[]} lights
 */
function markHex(layer, lights) {
  const pane = paneOf(layer);
  const text = layer.parentElement?.querySelector("textarea")?.value ?? "";
  const spans = lights
    .filter((light) => light.pane === pane)
    .flatMap(({ hex }) => (hex ?? []).flatMap((start, i, all) => (i % 2 ? [] : [{ start, end: all[i + 1] ?? start }])))
    .sort((a, b) => a.start - b.start);
  const nodes = [];
  let at = 0;
  for (const { start, end } of spans) {
    if (end <= at) continue;
    const lit = Object.assign(document.createElement("mark"), { textContent: text.slice(Math.max(at, start), end) });
    nodes.push(text.slice(at, start), lit);
    at = end;
  }
  // The rest of the word decides where the last line wraps.
  if (nodes.length) layer.replaceChildren(...nodes, /^\S*/.exec(text.slice(at))?.[0] ?? "");
  else if (layer.firstChild) layer.replaceChildren();
}

/** @param {Card} card */
function fill({ pane, active, facts }) {
  for (const card of document.getElementsByClassName("card")) {
    if (card.closest("[data-shared]") ? !active : paneOf(card) !== pane) continue;
    for (const slot of card.querySelectorAll("[data-slot]")) {
      const name = slot.getAttribute("data-slot");
      const at = facts.findIndex((fact, i) => i % 3 === 0 && fact === name);
      const [text = "", html] = facts.slice(at + 1, at + 3);
      if (slot.textContent === text) continue;
      if (html) slot.innerHTML = html;
      else if (text && slot.firstChild instanceof Text) slot.firstChild.nodeValue = text;
      else slot.textContent = text;
      if (name === "grade") slot.className = `grade ${text}`;
    }
  }
}
