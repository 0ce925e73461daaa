// Turns the Go and web sources into the pieces that the build puts together.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { projectFolder } from "./paths.js";
import { go, goRoot, runtimeScript, wasmTarget } from "./toolchain.js";

/**
 * Returns the WebAssembly module.
 * @param {{ traces: boolean }} options With traces the module is not shrunk, so a panic names its functions and lines.
 */
export function compileModule({ traces }) {
  const folder = mkdtempSync(join(tmpdir(), "isuplab-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  const path = join(folder, "isuplab.wasm");
  // Inlining makes views and tables much larger, and only the codec much faster.
  const inlining = ["-gcflags=./...=-l", "-gcflags=./internal/wire="];
  const stripping = traces ? [] : ["-ldflags=-s -w"];
  go(["build", "-trimpath", "-buildvcs=false", ...stripping, ...inlining, "-o", path, "./wasm"], wasmTarget);
  if (!traces) go(["run", "./internal/tools/shrink", path]);
  return readFileSync(path);
}

/** Returns the opening view as HTML. */
export function prerender() {
  return go(["run", "./internal/tools/prerender"]);
}

/** @param {import("esbuild").BuildOptions} options */
async function bundle(options) {
  const { outputFiles } = await build({
    absWorkingDir: projectFolder,
    bundle: true,
    minify: true,
    legalComments: "none",
    target: ["chrome111", "firefox115", "safari16.4"],
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * Returns one classic script, since ES modules do not load from file://.
 * @param {string} modulePath
 * @param {string} packedPath
 */
export function bundleScript(modulePath, packedPath) {
  const runtime = JSON.stringify(runtimeScript());
  return bundle({
    stdin: { contents: `import ${runtime}; import "./web/assets/main.js";`, resolveDir: projectFolder },
    format: "iife",
    define: { MODULE_PATH: JSON.stringify(modulePath), PACKED_MODULE_PATH: JSON.stringify(packedPath) },
  });
}

/** Returns one style sheet, with its images inline. */
export function bundleStyle() {
  return bundle({ entryPoints: ["web/assets/style.css"], loader: { ".svg": "dataurl", ".png": "dataurl" } });
}

/** Returns the licences of all the code in the page, which must travel with it. */
export function licences() {
  const modules = go(["list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", "./wasm"], wasmTarget);
  const works = [
    ...[...new Set(modules.split("\n"))].filter(Boolean).map((line) => line.split("\t")),
    ["Go", goRoot()],
    ["morphdom", join(projectFolder, "node_modules/morphdom")],
  ];
  return works
    .map(([name, folder]) => {
      const path = join(folder, "LICENSE");
      // Some distributions move Go's licence out of its folder.
      const text = name === "Go" && !existsSync(path) ? "https://go.dev/LICENSE\n" : readFileSync(path, "utf8");
      return `${name}\n\n${text}`;
    })
    .join("\n\n");
}
