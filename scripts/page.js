// Fills the page shell, web/index.html.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { projectFolder } from "./paths.js";

/**
 * @typedef {object} PageParts
 * @property {string} styles
 * @property {string} scripts
 * @property {string} app
 * @property {string} [flag] an attribute for the html element
 * @property {string} [head] goes right after the character set
 * @property {string} [tail] goes at the end of the body
 */

/** @param {PageParts} parts */
export function renderPage({ styles, scripts, app, flag, head = "", tail = "" }) {
  /** @type {[RegExp, (found: string) => string][]} */
  const places = [
    [/<html\b/, (found) => (flag ? `${found} ${flag}` : found)],
    [/<meta charset[^>]*>/, (found) => found + head],
    [/<\/body>/, (found) => tail + found],
    [/<!--app-->/, () => app],
    [/<!--styles-->/, () => icon() + styles],
    [/<!--scripts-->/, () => scripts],
  ];
  let page = readFileSync(join(projectFolder, "web/index.html"), "utf8");
  for (const [place, fill] of places) {
    if (!place.test(page)) throw new Error(`web/index.html has no ${place.source}`);
    page = page.replace(place, fill);
  }
  return page;
}

/** Even an empty icon keeps browsers from asking for /favicon.ico. */
function icon() {
  const path = join(projectFolder, "web/assets/icon.svg");
  const data = existsSync(path) ? `image/svg+xml;base64,${readFileSync(path, "base64")}` : ",";
  return `<link rel="icon" href="data:${data}">`;
}

/**
 * Returns an element holding raw text, which must not be able to end it early.
 * @param {"script" | "style"} tag
 * @param {string} text
 */
export function rawElement(tag, text, attributes = "") {
  const lower = text.toLowerCase();
  if (lower.includes(`</${tag}`) || (lower.includes("<!--") && lower.includes("<script"))) {
    throw new Error(`the text of an inline ${tag} holds markup that would break the page`);
  }
  return `<${tag}${attributes && ` ${attributes}`}>${text}</${tag}>`;
}
