// Shows the meaning of an acronym, or the bits behind a link in a lesson, when it is pointed at or reached with the Tab key.
import { go, stopped } from "./go.js";

// Go cannot put marks into these, so all of their text is looked up.
const UNMARKED = "svg text, .row :is(i, .part, .notes > span), select";
const REST_MS = 300;
// A control has its tip only if the Tab key stops there, so that the tips do not cover a form on the way through.
const PASSING_MS = 900;
const MARGIN = 6;

const tip = Object.assign(document.createElement("div"), { id: "tip", role: "tooltip", popover: "manual" });
let timer = 0;
let tabbing = false;
/** @type {(() => void) | undefined} takes back what was done to the element that has the tip */
let restore;

export function explainTerms() {
  document.body.append(tip);
  document.addEventListener("pointerover", onPointer);
  document.addEventListener("focusin", onFocus);
  document.addEventListener("keydown", onKey, true);
  document.addEventListener("pointerdown", ({ pointerType }) => {
    tabbing = false;
    if (pointerType !== "touch" && !document.querySelector("abbr:hover")) hide();
  });
  for (const type of ["wheel", "touchmove"]) document.addEventListener(type, hide, { passive: true });
}

/** @param {PointerEvent} event */
function onPointer({ target, buttons, pointerType }) {
  hide();
  const element = target instanceof Element ? target.closest(`abbr, [data-peek], ${UNMARKED}`) : null;
  // A finger that goes on to scroll takes the tip away again.
  const resting = pointerType === "touch" ? !element?.matches("select, a") : !buttons;
  if (element && resting) timer = window.setTimeout(() => show(element), REST_MS);
}

/** @param {FocusEvent} event */
function onFocus({ target }) {
  if (tabbing) hide();
  if (!(target instanceof Element)) return;
  // The browser first scrolls the element into sight.
  if (target.matches(tabbing ? "abbr, [data-peek]" : "abbr")) timer = window.setTimeout(() => show(target));
  else if (tabbing) timer = window.setTimeout(() => show(target), PASSING_MS);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  tabbing = event.key === "Tab";
  // Escape on an acronym closes its tip, and nothing else.
  if (event.key === "Escape" && restore && document.activeElement?.matches("abbr")) {
    event.stopPropagation();
    event.preventDefault();
  }
  hide();
}

/**
 * Returns the words that an element shows, or those of its label.
 * @param {Element} element
 */
function wordsOf(element) {
  if (element instanceof HTMLSelectElement)
    return `${element.labels[0]?.textContent} ${element.selectedOptions[0]?.text}`;
  if (element instanceof HTMLInputElement) return element.labels?.[0]?.textContent;
  const option = document.getElementById(element.getAttribute("aria-activedescendant") ?? "");
  if (option) return option.ariaLabel ?? option.textContent;
  if (element.matches("[data-bit], button[aria-label]")) return element.ariaLabel;
  return element.matches(`abbr, button, summary, ${UNMARKED}`) ? [...texts(element)].join(" ") : "";
}

/**
 * @param {Node} node
 * @returns {Iterable<string>}
 */
function* texts(node) {
  if (node instanceof Text) yield node.data;
  for (const child of node.childNodes) yield* texts(child);
}

/** @param {Element} element */
function show(element) {
  hide();
  if (stopped() || !element.isConnected) return;
  const link = element.getAttribute("data-peek");
  const html = link ? go.peek(link) : go.define(wordsOf(element) ?? "");
  if (!html) return;
  tip.innerHTML = html;
  tip.showPopover();
  const box = element.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = tip;
  const top = box.top - height - MARGIN;
  tip.style.left = `${Math.max(MARGIN, Math.min(box.left, document.documentElement.clientWidth - width - MARGIN))}px`;
  tip.style.top = `${top < 0 ? Math.min(box.bottom + MARGIN, innerHeight - height - MARGIN) : top}px`;

  // The browser's own tip for the title would cover ours.
  const title = element.matches("abbr:hover") ? element.getAttribute("title") : null;
  const describes = !element.hasAttribute("aria-describedby");
  if (title) element.removeAttribute("title");
  if (describes) element.setAttribute("aria-describedby", tip.id);
  restore = () => {
    if (title && !element.hasAttribute("title")) element.setAttribute("title", title);
    if (describes) element.removeAttribute("aria-describedby");
    tip.hidePopover();
  };
}

function hide() {
  clearTimeout(timer);
  restore?.();
  restore = undefined;
}
