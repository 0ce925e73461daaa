// Turns the Go and web sources into the pieces that the build puts together.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { projectFolder } from "./paths.js";

const wasmTarget = { GOOS: "js", GOARCH: "wasm" };

/**
 * @param {string[]} args
 * @param {Record<string, string>} env
 */
function go(args, env = {}) {
  try {
    return execFileSync("go", args, {
      cwd: projectFolder,
      env: { ...process.env, ...env },
      encoding: "utf8",
      maxBuffer: Number.POSITIVE_INFINITY,
      stdio: ["ignore", "pipe", "inherit"],
    }).trim();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}

const goRoot = go(["env", "GOROOT"]);

/** Returns the WebAssembly module. */
export function compileModule() {
  const folder = mkdtempSync(join(tmpdir(), "isuplab-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  const path = join(folder, "isuplab.wasm");
  // Inlining makes views and tables much larger, and only the codec much faster.
  const inlining = ["-gcflags=./...=-l", "-gcflags=./internal/wire="];
  go(["build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", ...inlining, "-o", path, "./wasm"], wasmTarget);
  go(["run", "./internal/tools/shrink", path]);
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
  const runtime = JSON.stringify(join(goRoot, "lib/wasm/wasm_exec.js"));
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
    ["Go", goRoot],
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
