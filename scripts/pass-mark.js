// The pass mark of the SCORM package that the build makes.

/**
 * Returns a pass mark in percent, or "" for none. It throws if the text is neither a whole percentage nor "none".
 * @param {string} [text]
 */
export function readPassMark(text = "") {
  if (!/^(100|[1-9]\d?|none|)$/.test(text)) {
    throw new Error(`PASS_MARK is "${text}", but must be a whole number from 1 to 100, or "none".`);
  }
  return text === "none" ? "" : text || "80";
}
