// Keeps the address equal to the page's link, without adding to the history.
import { go, stopped } from "./go.js";

// Browsers refuse a page that rewrites its address too often: Safari, 100 times in 30 seconds.
const BURST = 20;
const REFILL_MS = 400;

let allowance = BURST;
let refilled = 0;
let timer = 0;
let lastGood = "";

// The address changes before hashchange says so. Rewriting it in between would lose the user's link.
let known = location.hash;
window.addEventListener("hashchange", () => {
  known = location.hash;
});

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
  if (timer || (opening && location.hash)) return;
  const now = performance.now();
  allowance = Math.min(BURST, allowance + (now - refilled) / REFILL_MS) - 1;
  refilled = now;
  // Never within the event: the browser takes milliseconds to note every control's state.
  timer = window.setTimeout(rewrite, Math.max(0, -allowance * REFILL_MS));
}

function rewrite() {
  timer = 0;
  if (stopped() || !go.ownsAddress() || location.hash === lastGood || location.hash !== known) return;
  try {
    history.replaceState(null, "", lastGood);
    known = location.hash;
  } catch {
    // A sandboxed frame may not change its address; Share still gives the link.
  }
}
