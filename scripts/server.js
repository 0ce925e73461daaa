// A static server on loopback that applies the folder's `_headers` as Netlify does.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";
import { headersFor } from "./headers.js";
import { siteFolder } from "./paths.js";

/** @type {Record<string, string>} */
const contentTypes = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".xml": "application/xml",
};

/**
 * @typedef {object} ServerOptions
 * @property {string | null} [root] the folder to serve: dist/site by default, null for none
 * @property {Record<string, string | Uint8Array | null>} [files] by path, served in place of the folder's; null is a 404
 * @property {string} [base] a sub-path, like "/course/week-1/"
 * @property {Record<string, string>} [headers] sent in place of those in `_headers`; {} is a plain host
 * @property {Record<string, string>} [types] content types by extension, like { ".wasm": "text/plain" }
 * @property {number} [port] any free one by default
 */

/**
 * Starts a server. Its `url` ends in a slash.
 * @param {ServerOptions} options
 */
export async function startServer({ root = siteFolder, files = {}, base = "/", headers, types = {}, port = 0 } = {}) {
  /** @param {string} name */
  async function read(name) {
    if (Object.hasOwn(files, name)) return files[name];
    return root === null ? null : readFile(join(root, name)).catch(() => null);
  }

  const server = createServer(async (request, response) => {
    const path = requestedPath(request.url ?? "");
    const name = path.slice(base.length) + (path.endsWith("/") ? "index.html" : "");
    const body = path.startsWith(base) && name !== "_headers" ? await read(name) : null;
    if (body === null) {
      response.writeHead(404, { "Content-Type": contentTypes[".txt"] }).end("Not found\n");
      return;
    }
    response.writeHead(200, {
      "Cache-Control": "no-cache",
      "Content-Length": Buffer.byteLength(body),
      "Content-Type": types[extname(name)] ?? contentTypes[extname(name)] ?? "application/octet-stream",
      ...(headers ?? headersFor(String((await read("_headers")) ?? ""), `/${name}`)),
    });
    response.end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");

  const origin = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
  async function close() {
    server.close().closeAllConnections();
    await once(server, "close");
  }
  return { origin, url: origin + base, close };
}

/**
 * Returns the decoded path, which cannot climb above "/", or "" if it is malformed.
 * @param {string} target
 */
function requestedPath(target) {
  try {
    return posix.normalize(`/${decodeURIComponent(target.split("?")[0]).replaceAll("\\", "/")}`);
  } catch {
    return "";
  }
}
