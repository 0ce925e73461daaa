// Scrolls panes, and never the page or the page that frames it.

// The pixels above and below an arrow of the ladder that its labels need, in large type too.
const LABEL_ROOM = 22;

/**
 * Scrolls a hex editor to the nearest whole line.
 * @param {EventTarget | null} pane
 */
export function showWholeLines(pane) {
  if (!(pane instanceof Element) || !pane.matches(".hexscroll")) return;
  const line = Number.parseFloat(getComputedStyle(pane).lineHeight);
  pane.scrollTop = Math.round(pane.scrollTop / line) * line;
}

/**
 * Brings the first of the elements in each pane into view, unless one of them shows already.
 * @param {Iterable<Element>} elements
 * @param {Element | null} [except] the pane that holds this element stays as it is
 */
export function reveal(elements, except) {
  /** @type {Map<Element, Element[]>} */
  const panes = new Map();
  for (const element of elements) {
    const pane = element.closest(".scroll, .hexscroll");
    if (!pane?.clientHeight || (except && pane.contains(except))) continue;
    if (!panes.has(pane)) panes.set(pane, []);
    panes.get(pane)?.push(element);
  }
  for (const [pane, inside] of panes) scrollTo(pane, inside);
}

/**
 * @param {Element} pane
 * @param {Element[]} elements
 */
function scrollTo(pane, elements) {
  const frame = pane.getBoundingClientRect();
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const [first] = boxes;
  if (!first) return;
  // What stays at the top of a pane hides what scrolls under it.
  const sticky = pane.querySelector("[data-sticky]");
  const covers = sticky && !sticky.contains(elements[0] ?? null);
  const top = covers ? Math.max(frame.top, sticky.getBoundingClientRect().bottom) : frame.top;
  const margin = covers ? LABEL_ROOM : -1;
  if (!boxes.some((box) => box.top >= top + margin && box.bottom <= frame.bottom - margin)) {
    pane.scrollTop += first.top - top - (frame.bottom - top) / 3;
    showWholeLines(pane);
  }
  if (first.left < frame.left || first.right > frame.right) {
    pane.scrollLeft += first.left - frame.left - Math.max(0, frame.width - first.width) / 2;
  }
}
