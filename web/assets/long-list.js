// Scrolls a list of any length. Go draws only some rows; this says which, and puts them in their place.
import { send } from "./send.js";

// Browsers limit an element's height. In a list that would be taller, a pixel of the scroll bar stands for several.
const TALLEST = 8_000_000;

/** @type {HTMLElement | null} */
let list = null;
let waiting = false;

// The browser forgets how far a list was scrolled while another view is shown.
let scrolled = 0;

const observer = new ResizeObserver(() => requestAnimationFrame(placeRows));

/** Looks after the list, after an update that may have replaced it or its rows. */
export function watchList() {
  const found = /** @type {HTMLElement | null} */ (document.querySelector("[data-window]"));
  if (found !== list) {
    observer.disconnect();
    list = found;
    if (list) adopt(list);
  }
  if (!list || waiting) return;
  waiting = true;
  requestAnimationFrame(() => {
    waiting = false;
    placeRows();
  });
}

/** @param {HTMLElement} box */
function adopt(box) {
  observer.observe(box);
  box.addEventListener("scroll", placeRows);
  box.addEventListener("wheel", onWheel, { passive: false });
  measure(box);
  box.scrollTop = scrolled;
}

/**
 * Gives the list its height and measures it. The offset is how far it is scrolled, in the pixels of its rows.
 * @param {HTMLElement} box
 */
function measure(box) {
  const rowHeight = Number.parseFloat(getComputedStyle(box.querySelector("[role=option]") ?? box).height);
  const count = Number(box.dataset.count);
  const whole = count * rowHeight || 0;
  box.style.setProperty("--extent", `${Math.min(whole, TALLEST)}px`);
  const scale = whole > TALLEST ? (whole - box.clientHeight) / (TALLEST - box.clientHeight) : 1;
  return { rowHeight, count, scale, offset: box.scrollTop * scale };
}

/** Moves the rows that are drawn to where they belong, and asks for others if some in sight are missing. */
function placeRows() {
  if (!list?.clientHeight) return;
  const { rowHeight, count, offset } = measure(list);
  scrolled = list.scrollTop;
  const top = Math.floor(offset / rowHeight);
  const bottom = Math.min(count, Math.ceil((offset + list.clientHeight) / rowHeight));
  const first = Number(list.dataset.first);
  if (top < first || bottom > first + list.querySelectorAll("[role=option]").length) {
    const shown = Math.ceil(list.clientHeight / rowHeight);
    send(list.dataset.window ?? "", { arg: String(top), value: String(shown) });
  }
  list.style.setProperty("--shift", `${scrolled - offset + Number(list.dataset.first) * rowHeight}px`);
}

/**
 * Scrolls just far enough to show a row.
 * @param {string} index
 */
export function scrollToRow(index) {
  if (!list?.clientHeight) return;
  const { rowHeight, scale, offset } = measure(list);
  const top = Number(index) * rowHeight;
  const least = top + rowHeight - list.clientHeight;
  if (top < offset) list.scrollTop = Math.floor(top / scale);
  else if (least > offset) list.scrollTop = Math.ceil(least / scale);
}

/**
 * Keeps the wheel at its usual speed in a very long list, so that it skips no rows.
 * @param {WheelEvent} event
 */
function onWheel(event) {
  const scale = list ? measure(list).scale : 1;
  if (scale === 1 || event.ctrlKey) return;
  event.preventDefault();
  list?.scrollBy(0, Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / scale));
}
