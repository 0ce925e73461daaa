// Puts a course into a copy of the offline page, and that into a SCORM package.
import { scormPackage } from "./scorm-package.js";

/**
 * @typedef {object} Export
 * @property {string} title
 * @property {string} course packed as in a link
 * @property {number} passMark in percent; 0 for the page alone
 */

/**
 * @param {Export} wanted
 * @param {HTMLElement | undefined} offlinePage the root of this page as it was loaded, if this is the offline file
 */
export async function exportCourse({ title, course, passMark }, offlinePage) {
  const root = /** @type {HTMLElement} */ (offlinePage?.cloneNode(true) ?? (await fetchOfflinePage()));
  for (const name of root.getAttributeNames()) if (name.startsWith("data-")) root.removeAttribute(name);
  root.dataset.offline = "";
  root.dataset.course = course;
  if (passMark) root.dataset.scorm = String(passMark);
  root.querySelector("title")?.replaceChildren(title);
  const page = `<!doctype html>\n${root.outerHTML}\n`;
  return passMark ? scormPackage({ "index.html": page }, title, String(passMark)) : page;
}

async function fetchOfflinePage() {
  const response = await fetch("isuplab.html");
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.getElementById("packed-module")) throw new Error("This site does not have the file isuplab.html.");
  return page.documentElement;
}
