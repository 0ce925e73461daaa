// Sends events to Go.
import { go, stopped } from "./go.js";

let busy = false;
let prepare = () => {};
let finish = () => {};

/**
 * Sets what is done before Go acts, and what then finishes the page's update.
 * @param {() => void} before
 * @param {() => void} after
 */
export function aroundEachEvent(before, after) {
  prepare = before;
  finish = after;
}

/**
 * Hands Go an event, and updates the page before it returns. Events that the
 * update itself causes, such as a change of focus, are not sent.
 * @param {string} action
 * @param {{pane?: string, arg?: string, value?: string, data?: Uint8Array}} [details]
 */
export function send(action, { pane = "", arg = "", value = "", data } = {}) {
  if (busy || stopped()) return;
  busy = true;
  try {
    prepare();
    go.dispatch(action, pane, arg, value, data ?? null);
    finish();
  } finally {
    busy = false;
  }
}
