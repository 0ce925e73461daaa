// Scrolls panes, and never the page or the page that frames it.

/**
 * Brings the first of the elements in each pane into view, unless one of them shows already.
 * @param {Iterable<Element>} elements
 * @param {Element | null} [except] the pane that holds this element stays as it is
 */
export function reveal(elements, except) {
  /** @type {Map<Element, DOMRect[]>} */
  const panes = new Map();
  for (const element of elements) {
    const pane = element.closest(".scroll, .hexscroll");
    if (!pane || (except && pane.contains(except))) continue;
    if (!panes.has(pane)) panes.set(pane, []);
    panes.get(pane)?.push(element.getBoundingClientRect());
  }
  for (const [pane, boxes] of panes) {
    const frame = pane.getBoundingClientRect();
    const [first] = boxes;
    if (!first) continue;
    if (!boxes.some((box) => box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1)) {
      pane.scrollTop += first.top - frame.top - frame.height / 3;
    }
    if (first.left < frame.left || first.right > frame.right) {
      pane.scrollLeft += first.left - frame.left - Math.max(0, frame.width - first.width) / 2;
    }
  }
}
