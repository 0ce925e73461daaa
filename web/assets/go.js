// The object that Go and the page share. wasm/main.go adds Go's functions to it.

/**
 * @typedef {object} Shared
 * @property {string} address the page's, without the fragment
 * @property {boolean} offline
 * @property {boolean} scorm
 * @property {string} progress the learner's, as it was kept
 * @property {string} keeping a sentence on where that is
 * @property {string} preferences as they were kept
 * @property {string} left the link with which each view was last left, as query pairs
 * @property {{view: string, capture: string}} before what was open before a reload
 * @property {string} course the one that this copy was exported with, packed as in a link
 * @property {typeof import("./course/kit.js").kit | undefined} kit
 * @property {typeof import("./shelf.js").shelf} storage
 * @property {() => string} fragment
 * @property {(id: string, html: string) => void} patch
 * @property {(kind: string, name: string, text: string, data: Uint8Array<ArrayBuffer> | null) => void} effect
 * @property {(cause: string) => void} crashed
 * @property {(action: string, pane: string, arg: string, value: string, data: Uint8Array | null) => void} dispatch
 * @property {(pane: string, target: string) => string | undefined} describe
 * @property {() => string | undefined} link for the address, so any captured data in it is masked
 * @property {() => string | undefined} ownLink the same without masking; empty if there is none
 * @property {() => string | undefined} keptCapture
 * @property {() => string | undefined} view
 * @property {(text: string) => string | undefined} define
 * @property {(link: string) => string | undefined} peek
 * @property {() => boolean | undefined} ownsAddress
 */

export const go = /** @type {Shared} */ ({});

/** Reports whether Go has failed, after which it is not called again. */
export function stopped() {
  return "stopped" in document.documentElement.dataset;
}
