// Keeps the address equal to the page's link. Go says when a change is also a new entry in the history.
import { keepingFocus } from "./focus.js";
import { go, stopped } from "./go.js";
import { send } from "./send.js";

// Browsers refuse a page that rewrites its address too often: Safari, 100 times in 30 seconds.
const BURST = 20;
const REFILL_MS = 400;

let allowance = BURST;
let refilled = 0;
let timer = 0;
let lastGood = "";
let lastView = "";
// The link with which each view was last left. It is kept in the history's entries, and so outlasts a reload.
const left = new URLSearchParams(history.state?.left);

// The address changes before an event says so. Rewriting it in between would lose the user's link.
let known = location.hash;
window.addEventListener("popstate", () => {
  known = location.hash;
});

/** Follows Back and Forward, and links that the user gives. An entry that we wrote names its view. */
export function followAddress() {
  window.addEventListener("popstate", ({ state }) => {
    keepingFocus(() => send(state?.view ? "app.return" : "app.navigate", { arg: state?.view, value: location.hash }));
  });
}

export function leftViews() {
  return left.toString();
}

/** Returns the latest link that was rendered without a fault. */
export function lastGoodLink() {
  return lastGood || location.hash;
}

/**
 * Notes the state after an update.
 * @param {boolean} opening the address is already as the user gave it
 */
export function noteLink(opening) {
  lastGood = go.link() ?? lastGood;
  lastView = go.view() ?? lastView;
  if (timer || (opening && location.hash)) return;
  const now = performance.now();
  allowance = Math.min(BURST, allowance + (now - refilled) / REFILL_MS) - 1;
  refilled = now;
  // Never within the event: the browser takes milliseconds to note every control's state.
  timer = window.setTimeout(rewrite, Math.max(0, -allowance * REFILL_MS));
}

/** Leaves the state before this update in the history, and starts a new entry. The history of a framing page is not ours. */
export function visit() {
  if (window.parent !== window) return;
  left.set(lastView, lastGood);
  write("replaceState", lastView, lastGood);
  write("pushState", go.view(), go.link());
}

function rewrite() {
  timer = 0;
  if (stopped() || !go.ownsAddress() || location.hash === lastGood || location.hash !== known) return;
  write("replaceState", lastView, lastGood);
}

/**
 * @param {"pushState" | "replaceState"} how
 * @param {string | undefined} view
 * @param {string | undefined} link
 */
function write(how, view, link) {
  try {
    history[how]({ view, left: leftViews() }, "", link);
    known = location.hash;
  } catch {
    // A sandboxed frame may not change its address; Share still gives the link.
  }
}
