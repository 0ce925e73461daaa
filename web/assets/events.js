// Turns the browser's events into the actions that Go wrote on the elements.

import { holdStill, keepingFocus } from "./focus.js";
import { aim, forgetPointer, paneOf } from "./highlight.js";
import { showWholeLines } from "./scroll.js";
import { send } from "./send.js";

const CONTROLS = "input, select, textarea";
const NAVIGATION = /^(Arrow|Page|Home$|End$|Enter$| $)/;

/** @type {EventTarget | null} What the pointer last went down on. */
let pressed = null;

export function listen() {
  document.addEventListener("pointerdown", ({ target }) => {
    pressed = target;
  });
  document.addEventListener("beforeinput", onEdit);
  document.addEventListener("click", onClick);
  document.addEventListener("input", onInput);
  document.addEventListener("focusin", onFocus);
  document.addEventListener("keydown", onKey);
  document.addEventListener("keyup", onCaret);
  document.addEventListener("scroll", onScroll, true);
  document.addEventListener("scrollend", ({ target }) => showWholeLines(target), true);
  document.addEventListener("cancel", onCancel, true);
  window.addEventListener("beforeprint", () => send("app.print", { value: "on" }));
  window.addEventListener("afterprint", () => send("app.print"));
  // In full screen, the browser keeps Escape for itself.
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || send("present.stop"));
}

/**
 * @param {Event} event
 * @param {string} selector
 */
function closest(event, selector) {
  const found = event.target instanceof Element && event.target.closest(selector);
  return found ? /** @type {HTMLElement} */ (found) : null;
}

/** @type {typeof send} */
const act = (action, details) => keepingFocus(() => send(action, details));

/**
 * Notes a control's place while the layout is still that of the last frame, and so costs nothing to read.
 * @param {Event} event
 */
function onEdit(event) {
  const control = closest(event, "[data-do], [data-bit]");
  if (control && !closest(event, "dialog")) holdStill(control);
}

/** @param {MouseEvent} event */
function onClick(event) {
  // A selection that is dragged out of a dialog ends in a click on its backdrop too.
  if (event.target instanceof HTMLDialogElement) return pressed === event.target ? send("dialog.close") : undefined;
  if (closest(event, "input[readonly]:not([data-path])")) /** @type {HTMLInputElement} */ (event.target).select();
  if (closest(event, CONTROLS)) return onCaret(event);
  const pane = paneOf(event.target);
  const bit = closest(event, "[data-bit]");
  const actor = closest(event, "[data-do]");
  if (bit) {
    onEdit(event);
    send("pane.bit", { pane, arg: bit.dataset.bit });
  } else if (actor) {
    if (actor.ariaDisabled === "true" || (actor instanceof HTMLAnchorElement && leftToBrowser(event))) return;
    act(actor.dataset.do ?? "", { pane, arg: actor.dataset.arg, value: actor.ariaExpanded ?? "" });
  } else {
    const target = aim(event.target);
    if (target) select(event, target);
  }
}

/**
 * Reports whether a click on a link asks for another window. If not, Go follows the link and the browser must not.
 * @param {MouseEvent} event
 */
function leftToBrowser(event) {
  const elsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!elsewhere) event.preventDefault();
  return elsewhere;
}

/** @param {Event} event */
function onInput(event) {
  const control = /** @type {HTMLInputElement | null} */ (closest(event, "[data-do]"));
  if (!control || control.type === "file") return;
  const checked = control.checked ? "on" : "";
  forgetPointer();
  if (control instanceof HTMLSelectElement) onEdit(event);
  act(control.dataset.do ?? "", {
    pane: paneOf(event.target),
    arg: control.dataset.arg ?? String(control.selectionStart ?? ""),
    value: control.type === "checkbox" ? checked : control.value,
  });
}

/** @param {FocusEvent} event */
function onFocus(event) {
  const target = closest(event, "[data-of]")?.dataset.of;
  // A click on a bit or button selects for itself; selecting here could move it from under the pointer.
  if (!target || closest(event, ":is([data-bit], button):not(:focus-visible)")) return;
  forgetPointer();
  select(event, target);
}

/**
 * @param {Event} event
 * @param {string} target
 */
function select(event, target) {
  send(closest(event, ".fields") ? "pane.visit" : "pane.select", { pane: paneOf(event.target), arg: target });
}

/**
 * Selects the field at the hex editor's caret.
 * @param {Event} event
 */
function onCaret(event) {
  const editor = /** @type {HTMLTextAreaElement | null} */ (closest(event, '[data-do="pane.hex"]'));
  if (!editor || (event instanceof KeyboardEvent && !/^(Arrow|Home|End|Tab)/.test(event.key))) return;
  send("pane.select", { pane: paneOf(event.target), arg: `@${editor.selectionStart}` });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === "Tab") pressed = null;
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  forgetPointer();
  if (action === "keys") send("dialog.open", { arg: "keys" });
  else act(action, { pane: paneOf(event.target), value: event.key });
}

/** @param {KeyboardEvent} event */
function actionOf(event) {
  const { key } = event;
  const inDialog = closest(event, "dialog");
  if (event.isComposing || event.altKey) return undefined;
  if (event.ctrlKey || event.metaKey) {
    if (inDialog || closest(event, '[type="search"], #markdown')) return undefined;
    if (key.toLowerCase() === "z") return event.shiftKey ? "app.redo" : "app.undo";
    return key === "y" ? "app.redo" : undefined;
  }
  if (key === "Escape") return inDialog ? "dialog.close" : "app.escape";
  if (key === "?") return inDialog || closest(event, CONTROLS) ? undefined : "keys";
  if (!inDialog && stepsPresentation(event)) return "present.key";
  if (stepThroughList(event)) return undefined;
  const onEnter = key === "Enter" ? closest(event, "[data-enter]")?.dataset.enter : undefined;
  return onEnter ?? (NAVIGATION.test(key) ? closest(event, "[data-keys]")?.dataset.keys : undefined);
}

/**
 * Reports whether a key goes to the next or the last step of a presentation. A control keeps the keys that it needs,
 * but a clicker's Page Up and Page Down always step.
 * @param {KeyboardEvent} event
 */
function stepsPresentation(event) {
  const { key } = event;
  if (!document.querySelector("[data-steps]")) return false;
  if (key === " ") return !closest(event, `${CONTROLS}, button, summary, .grid`);
  // A slider or a tab that got the focus from the mouse must not take a clicker's arrows.
  if (event.target === pressed && closest(event, '[type="range"], [role="tab"]')) return NAVIGATION.test(key);
  return (
    key.startsWith("Page") || (/^(Arrow|Home$|End$)/.test(key) && !closest(event, `${CONTROLS}, .grid, [role="tab"]`))
  );
}

/**
 * Moves the focus between a search box and its results with the arrow keys.
 * @param {KeyboardEvent} event
 */
function stepThroughList(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const list = closest(event, "[data-list]");
  if (!step || !list) return false;
  const items = /** @type {HTMLElement[]} */ ([...list.querySelectorAll("input, li button")]);
  items[items.indexOf(/** @type {HTMLElement} */ (event.target)) + step]?.focus();
  event.preventDefault();
  return true;
}

/**
 * Moves a long figure's window of rows along with the scroll bar.
 * @param {Event} event
 */
function onScroll(event) {
  const grid = event.target;
  if (!(grid instanceof HTMLElement) || !grid.dataset.rows) return;
  const { top, bottom } = grid.getBoundingClientRect();
  const [before, after] = [...grid.querySelectorAll(".spacer")].map((spacer) => spacer.getBoundingClientRect());
  const margin = 60;
  if ((before?.height && before.bottom > top - margin) || (after?.height && after.top < bottom + margin)) {
    const first = Math.floor((grid.scrollTop / grid.scrollHeight) * Number(grid.dataset.rows));
    send("pane.scroll", { pane: paneOf(event.target), arg: String(first) });
  }
}

/** @param {Event} event */
function onCancel(event) {
  if (event.target instanceof HTMLDialogElement) send("dialog.close");
}
