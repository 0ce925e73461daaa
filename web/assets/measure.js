// Tells Go how much room the Call view's diagram has, so that Go can place the labels.
import { keepingFocus } from "./focus.js";
import { send } from "./send.js";

/** @type {Element | null} */
let watched = null;
let told = "";

// An observer must not change what it observes, so the update waits for the next frame.
const observer = new ResizeObserver(() => requestAnimationFrame(tellSize));

/** Watches the element that asks to be measured, after an update that may have replaced it. */
export function watchSize() {
  const element = document.querySelector("[data-measure]");
  if (element === watched) return;
  observer.disconnect();
  watched = element;
  if (element) observer.observe(element);
}

/** Sends the diagram's width, the height of a band of its plot and the width out of sight, in its figures' pixels. */
function tellSize() {
  if (!watched?.clientWidth) return;
  const zoom = Number(getComputedStyle(watched).getPropertyValue("--zoom")) || 1;
  const sizes = [watched.clientWidth, watched.querySelector(".stretches")?.clientHeight ?? 0];
  const hidden = watched.clientWidth - (watched.parentElement?.clientWidth ?? 0);
  const value = [...sizes, hidden].map((pixels) => Math.round(pixels / zoom)).join(" ");
  if (value === told) return;
  told = value;
  keepingFocus(() => send(watched?.getAttribute("data-measure") ?? "", { value }));
}
