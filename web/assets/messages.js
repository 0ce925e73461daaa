// The postMessage interface of a framed page: see docs/embed-messages.md.

/** @type {string | undefined} the link that the parent last heard, once it has heard "ready" */
let told;

/**
 * @param {string} type
 * @param {object} details
 */
export function tellParent(type, details) {
  // A frame cannot know its parent's origin, and a sandboxed parent has none.
  if (window.parent !== window) window.parent.postMessage({ isuplab: 1, type, ...details }, "*");
}

/**
 * Starts to take the parent's messages, and says so.
 * @param {string} link
 * @param {(link: string) => void} load
 */
export function listenToParent(link, load) {
  if (window.parent === window) return;
  window.addEventListener("message", ({ source, data }) => {
    if (source !== window.parent || data?.isuplab !== 1) return;
    if (data.type === "load" && typeof data.link === "string") load(data.link.replace(/^[^#=]*#/, "#"));
    else if (data.type === "hello") tellParent("ready", { link: told });
  });
  told = link;
  tellParent("ready", { link });
}

/** @param {string} link */
export function tellChange(link) {
  if (told === undefined || link === told) return;
  told = link;
  tellParent("change", { link });
}
