// What an embed does for the page that frames it.
import { send } from "./send.js";

let reported = 0;

export function serveFrame() {
  if (window.parent === window) return;
  // The observer is silent while the frame is out of sight.
  reportHeight();
  new ResizeObserver(reportHeight).observe(document.body);
  // A sandbox may forbid new windows, and a link would then do nothing.
  if (window.origin === "null") document.addEventListener("click", openInFull);
}

function reportHeight() {
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  if (!height || height === reported || !document.querySelector(".embedded")) return;
  reported = height;
  window.parent.postMessage({ subject: "lti.frameResize", height }, "*");
  window.parent.postMessage({ isuplab: 1, type: "height", height }, "*");
}

/** @param {MouseEvent} event */
function openInFull(event) {
  const link = event.target;
  if (!(link instanceof HTMLAnchorElement) || link.id !== "full" || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (!window.open(link.href)) send("dialog.open", { arg: "share" });
}
