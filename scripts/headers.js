// The one source of response headers, for Netlify, `make run` and the browser tests.
import { createHash } from "node:crypto";

/** @typedef {{ script: string, kit: string, style: string }} Inline The code inside the offline file. */

/**
 * The content security policy. It has no frame-ancestors, since even "*" blocks a parent on file://.
 * @param {Inline} inline is allowed by its hashes
 * @param {boolean} hosted also allows the page's own origin
 */
export function contentPolicy(inline, hosted) {
  const self = hosted ? "'self' " : "";
  /** @param {string} text */
  const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return [
    "default-src 'none'",
    `script-src ${self}'wasm-unsafe-eval' ${hash(inline.script)} ${hash(inline.kit)}`,
    `style-src ${self}${hash(inline.style)}`,
    `img-src ${self}data: blob:`,
    // Share previews an embed in a frame.
    ...(hosted ? ["connect-src 'self'", "frame-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/**
 * The site's `_headers` file. No two rules set the same header, since hosts differ on which would win.
 * @param {Inline} inline
 */
export function headersFile(inline) {
  return `/*
  Content-Security-Policy: ${contentPolicy(inline, true)}
  X-Content-Type-Options: nosniff
  Referrer-Policy: no-referrer
/assets/*
  Cache-Control: public, max-age=31536000, immutable
  Access-Control-Allow-Origin: *
`;
}

/**
 * Returns the headers that a `_headers` file gives to a path.
 * @param {string} file
 * @param {string} path
 */
export function headersFor(file, path) {
  /** @type {Record<string, string>} */
  const headers = {};
  let applies = false;
  for (const line of file.split("\n")) {
    const header = line.match(/^\s+([\w-]+): (.*)/);
    if (line.startsWith("/")) applies = line.endsWith("*") ? path.startsWith(line.slice(0, -1)) : path === line;
    else if (header && applies) headers[header[1]] = header[2];
  }
  return headers;
}
