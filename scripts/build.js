// Usage: build.js [--quick]. Writes dist/; with --quick only dist/site, with stack traces and lightly compressed.
import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { scormPackage } from "../web/assets/course/scorm-package.js";
import { bundleKit, bundleScript, bundleStyle, compileModule, licences, prerender } from "./compile.js";
import { contentPolicy, headersFile } from "./headers.js";
import { rawElement, renderPage } from "./page.js";
import { readPassMark } from "./pass-mark.js";
import { distFolder, offlineFile, scormFile, siteFolder } from "./paths.js";

/**
 * Returns a path that changes with the content, so that it can be cached for good.
 * @param {string} name
 * @param {string | Uint8Array} content
 */
function assetPath(name, content) {
  return `assets/${name.replace(".", `-${createHash("sha256").update(content).digest("hex").slice(0, 12)}.`)}`;
}

const quick = process.argv.includes("--quick");
const passMark = readPassMark(process.env.PASS_MARK);

const wasm = compileModule({ traces: quick });
const packed = gzipSync(wasm, { level: quick ? 1 : 9 }).toString("base64");
const packedScript = `document.currentScript.textContent="${packed}";\n`;
const wasmPath = assetPath("isuplab.wasm", wasm);
const packedPath = assetPath("packed.js", packedScript);

const kit = await bundleKit();
const kitPath = assetPath("course.js", kit);

const script = await bundleScript({ MODULE_PATH: wasmPath, PACKED_MODULE_PATH: packedPath, KIT_PATH: kitPath });
const style = await bundleStyle();
const scriptPath = assetPath("isuplab.js", script);
const stylePath = assetPath("isuplab.css", style);

const app = prerender();
const notices = licences();
const hosted = {
  app,
  styles: `<link rel="stylesheet" href="${stylePath}">`,
  scripts: `<script src="${scriptPath}"></script>`,
};
const common = {
  [scriptPath]: script,
  [stylePath]: style,
  [packedPath]: packedScript,
  [kitPath]: kit,
  "licences.txt": notices,
};

const offline = renderPage({
  app,
  flag: "data-offline",
  head: `<meta http-equiv="Content-Security-Policy" content="${contentPolicy({ script, kit, style }, false)}">`,
  styles: rawElement("style", style),
  scripts: rawElement("script", script),
  tail:
    rawElement("script", notices, 'type="text/plain" id="licences"') +
    rawElement("script", kit, 'type="text/plain" id="kit"') +
    rawElement("script", packed, 'type="text/plain" id="packed-module"'),
});

const site = {
  ...common,
  [wasmPath]: wasm,
  "index.html": renderPage(hosted),
  "isuplab.html": offline,
  _headers: headersFile({ script, kit, style }),
};

rmSync(distFolder, { recursive: true, force: true });
mkdirSync(join(siteFolder, "assets"), { recursive: true });
for (const [name, content] of Object.entries(site)) writeFileSync(join(siteFolder, name), content);

if (!quick) {
  writeFileSync(offlineFile, offline);
  // No .wasm file: learning platforms may not know the type.
  const page = renderPage({ ...hosted, flag: passMark ? `data-scorm="${passMark}"` : "data-scorm" });
  writeFileSync(scormFile, scormPackage({ "index.html": page, ...common }, "ISUP Lab", passMark));
}
