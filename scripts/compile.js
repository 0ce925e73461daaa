// Turns the Go and web sources into the pieces that the build puts together.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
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
 * @param {Record<"MODULE_PATH" | "PACKED_MODULE_PATH" | "KIT_PATH", string>} paths of what the script loads
 */
export function bundleScript(paths) {
  const runtime = JSON.stringify(runtimeScript());
  return bundle({
    stdin: { contents: `import ${runtime}; import "./web/assets/main.js";`, resolveDir: projectFolder },
    format: "iife",
    define: Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, JSON.stringify(path)])),
  });
}

/** Returns the built-in course, as internal/course/builtin joins its files. */
export function builtInCourse() {
  const folder = join(projectFolder, "internal/course/builtin");
  const names = readdirSync(folder).filter((name) => name.endsWith(".md"));
  return names
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("\n");
}

/** Returns the script that only courses need, with the built-in course in it. */
export async function bundleKit() {
  const define = { BUILT_IN_COURSE: JSON.stringify(builtInCourse()) };
  const script = await bundle({ entryPoints: ["web/assets/course/kit.js"], format: "iife", define });
  // Markdown's rules name this, and it would change how the offline file is parsed.
  return script.replaceAll("<!--", "\\x3C!--");
}

/** Returns one style sheet, with its images inline. */
export function bundleStyle() {
  return bundle({ entryPoints: ["web/assets/style.css"], loader: { ".svg": "dataurl", ".png": "dataurl" } });
}

// The packages in the page's scripts. Those after markdown-it come with it.
const PACKAGES = ["morphdom", "fflate", "markdown-it", "entities", "linkify-it", "mdurl", "punycode.js", "uc.micro"];

/** Returns the licences of all the code in the page, which must travel with it. */
export function licences() {
  const modules = go(["list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", "./wasm"], wasmTarget);
  const works = [
    ...[...new Set(modules.split("\n"))].filter(Boolean).map((line) => line.split("\t")),
    ["Go", goRoot()],
    ...PACKAGES.map((name) => [name, join(projectFolder, "node_modules", name)]),
  ];
  return works
    .map(([name, folder]) => {
      const path = join(folder, readdirSync(folder).find((file) => /^LICENSE/.test(file)) ?? "LICENSE");
      // Some distributions move Go's licence out of its folder.
      const text = name === "Go" && !existsSync(path) ? "https://go.dev/LICENSE\n" : readFileSync(path, "utf8");
      return `${name}\n\n${text}`;
    })
    .join("\n\n");
}
