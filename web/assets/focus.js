// Keeps the keyboard's place when an action redraws, moves or removes the control that has it.

const STOPS = "button:not(.icon), summary, [tabindex]:not([data-bit])";

/** @param {Element | null} element */
function textControl(element) {
  const text = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
  return text && element.selectionStart !== null ? element : null;
}

/**
 * Runs an action. The focus then stays on its control or goes to the nearest one left.
 * @param {() => void} action
 */
export function keepingFocus(action) {
  const before = document.activeElement;
  if (!before || before === document.body) return action();
  const { id } = before;
  const { value = "", selectionEnd = null } = textControl(before) ?? {};
  const around = [];
  for (let at = before; at.parentElement; at = at.parentElement)
    around.push(at.previousElementSibling, at.parentElement);

  action();

  if (document.activeElement === document.body) {
    const near = stopFrom(around.find((element) => element?.isConnected));
    const heir = document.getElementById(id) ?? near ?? document.querySelector("#bar [aria-current]");
    if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
  }
  const after = textControl(document.activeElement);
  if (!after || selectionEnd === null) return;
  if (after.value === value && after !== before) after.setSelectionRange(selectionEnd, selectionEnd);
  else if (after.value !== value && after.id === id) caretAtChange(after, value);
}

/** @param {Element | null | undefined} place */
function stopFrom(place) {
  return [...document.querySelectorAll(STOPS)].find(
    (stop) =>
      place && !(place.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_PRECEDING) && stop.checkVisibility(),
  );
}

/**
 * Puts the caret after the text that differs, as an editor's own undo does.
 * @param {HTMLInputElement | HTMLTextAreaElement} control
 * @param {string} old
 */
function caretAtChange(control, old) {
  const { value } = control;
  const shorter = Math.min(value.length, old.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && value[head] === old[head]) head++;
  while (head + tail < shorter && value.at(-1 - tail) === old.at(-1 - tail)) tail++;
  control.setSelectionRange(value.length - tail, value.length - tail);
}

/** @type {{top: number, paneTop: number} | null} Where the control stood when the page was last drawn. */
let anchor = null;

/**
 * Keeps a control that is about to make an edit where it is on the screen, whatever the edit adds above it.
 * @param {Element} control has the focus, or will have it
 */
export function holdStill(control) {
  if (anchor) return;
  anchor = placeOf(control);
  requestAnimationFrame(() => {
    const [was, now] = [anchor, document.activeElement];
    anchor = null;
    if (!was || !now?.matches("[data-path], [data-setting], [data-bit], [data-do='pane.hex']")) return;
    scroll(window, placeOf(now).paneTop - was.paneTop);
    // The page takes up what the pane has no room for.
    for (const box of [now.closest(".scroll"), window]) scroll(box, placeOf(now).top - was.top);
  });
}

/** @param {Element} control */
function placeOf(control) {
  const pane = control.closest(".scroll, .hexscroll") ?? control;
  return { top: control.getBoundingClientRect().top, paneTop: pane.getBoundingClientRect().top };
}

/**
 * @param {Element | Window | null} box
 * @param {number} pixels
 */
function scroll(box, pixels) {
  if (Math.abs(pixels) >= 1) box?.scrollBy(0, pixels);
}
