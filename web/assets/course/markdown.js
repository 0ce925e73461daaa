// Reads CommonMark with tables, and hands Go the nodes. DecodeNodes in internal/course/node.go reads them.
import MarkdownIt from "markdown-it";

/** @typedef {ReturnType<typeof markdown.parse>[number]} Token */

const markdown = new MarkdownIt("commonmark", { html: false, maxNesting: 100 }).enable("table");
// Go decides which links are allowed, and needs them as they were written.
markdown.validateLink = () => true;
markdown.normalizeLink = (target) => target;
markdown.normalizeLinkText = (text) => text;

/** @type {Record<string, string>} The tags that are not the token's own. */
const TAGS = { text: "text", text_special: "text", softbreak: "softbreak", fence: "pre", code_block: "pre" };
const HAS_LINE = /^(p|pre|tr|h\d)$/;

/** @param {string} text */
export function parseMarkdown(text) {
  /** @type {string[]} */
  const fields = [];
  encode(markdown.parse(text, {}), fields);
  return fields.join("\0");
}

/**
 * @param {Token[]} tokens
 * @param {string[]} fields
 */
function encode(tokens, fields) {
  for (const token of tokens) {
    const tag = TAGS[token.type] ?? token.tag;
    if (tag === "thead" || tag === "tbody" || (tag === "text" && !token.content)) continue;
    if (tag && token.nesting >= 0) {
      const line = token.map && HAS_LINE.test(tag) ? token.map[0] + 1 : 0;
      fields.push(tag, String(line), textOf(token), targetOf(token));
    }
    encode(token.children ?? [], fields);
    if (tag && token.nesting <= 0) fields.push("");
  }
}

/** @param {Token} token */
function textOf(token) {
  if (token.tag === "ol") return String(token.attrGet("start") ?? 1);
  return token.tag === "img" ? "" : token.content;
}

/** @param {Token} token */
function targetOf(token) {
  if (token.type === "fence") return markdown.utils.unescapeAll(token.info).trim();
  return String(token.attrGet("href") ?? token.attrGet("src") ?? "");
}
