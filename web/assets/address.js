// Keeps the address equal to the page's link. Go says when a change is also a new entry in the history.
// Captured data is masked in the address. The entry's state has the link that is not masked, for Back and reload.
import { keepingFocus } from "./focus.js";
import { go, stopped } from "./go.js";
import { send } from "./send.js";

// Browsers refuse a page that rewrites its address too often: Safari, 100 times in 30 seconds.
const BURST = 20;
const REFILL_MS = 400;

const CAPTURE = "isuplab.capture";

let allowance = BURST;
let refilled = 0;
let timer = 0;
let lastGood = "";
let lastOwn = "";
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
    keepingFocus(() => send(state?.view ? "app.return" : "app.navigate", { arg: state?.view, value: openingLink() }));
  });
  window.addEventListener("pagehide", keepCapture);
}

/** Returns the link of the history's current entry. */
export function openingLink() {
  return history.state?.own ?? location.hash;
}

/** Keeps the capture for a reload, in storage that only this tab has. */
function keepCapture() {
  if (stopped() || window.parent !== window) return;
  try {
    sessionStorage.removeItem(CAPTURE);
    sessionStorage.setItem(CAPTURE, go.keptCapture() ?? "");
  } catch {
    // Where storage is blocked or full, a reload opens only the selected message.
  }
}

/** Returns the view and the capture that were open, if this entry of the history is one that we wrote. */
export function beforeReload() {
  const view = history.state?.view ?? "";
  try {
    return { view, capture: (view && sessionStorage.getItem(CAPTURE)) || "" };
  } catch {
    return { view, capture: "" };
  }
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
  lastOwn = (go.ownLink() ?? lastOwn) || lastGood;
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
  left.set(lastView, lastOwn);
  write("replaceState", lastView, lastGood, lastOwn);
  write("pushState", go.view(), go.link(), go.ownLink());
}

function rewrite() {
  timer = 0;
  const same = location.hash === lastGood && openingLink() === lastOwn;
  if (stopped() || !go.ownsAddress() || same || location.hash !== known) return;
  write("replaceState", lastView, lastGood, lastOwn);
}

/**
 * @param {"pushState" | "replaceState"} how
 * @param {string | undefined} view
 * @param {string | undefined} link
 * @param {string | undefined} own
 */
function write(how, view, link, own) {
  try {
    history[how]({ view, left: leftViews(), own: own && own !== link ? own : undefined }, "", link);
    known = location.hash;
  } catch {
    // A sandboxed frame may not change its address; Share still gives the link.
  }
}
