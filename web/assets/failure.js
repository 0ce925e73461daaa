// Says that the program could not start or has stopped. This is all the text that Go does not write.
import { lastGoodLink } from "./address.js";

/**
 * @param {string} title
 * @param {string} reason
 * @param {boolean} offerLink whether there may be work to return to
 */
export function showFailure(title, reason, offerLink) {
  if (document.readyState === "loading") {
    document.addEventListener("DOMContentLoaded", () => showFailure(title, reason, offerLink));
    return;
  }
  const box = document.getElementById("failure");
  if (!box?.hidden) return;
  document.documentElement.dataset.stopped = "";
  document.querySelector("dialog")?.close();
  document.getElementById("app")?.setAttribute("inert", "");
  box.append(Object.assign(document.createElement("strong"), { textContent: title }), ` ${reason} `);
  box.hidden = false;
  if (!offerLink) return;
  const link = Object.assign(document.createElement("a"), {
    href: lastGoodLink() || "#",
    textContent: "Reopen your work as it was before this step",
  });
  link.addEventListener("click", () => setTimeout(() => location.reload()));
  box.append(link);
  link.focus();
}
