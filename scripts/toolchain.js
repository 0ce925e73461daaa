// Runs the release of Go that builds the page, whichever Go is installed.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { projectFolder } from "./paths.js";

/** The release on the `go` line of go.mod, such as "1.26.8". The go command downloads it if it is not installed. */
export const goVersion = readGoVersion();

export const wasmTarget = { GOOS: "js", GOARCH: "wasm" };

function readGoVersion() {
  const found = /^go (\d+\.\d+\.\d+)\s*$/m.exec(readFileSync(join(projectFolder, "go.mod"), "utf8"));
  if (!found) throw new Error("The go line of go.mod must name an exact release of Go, with its patch number.");
  return found[1];
}

/**
 * Returns what a go command prints. If the command fails, this process ends.
 * @param {string[]} args
 * @param {Record<string, string>} env
 */
export function go(args, env = {}) {
  try {
    return execFileSync("go", args, {
      cwd: projectFolder,
      env: { ...process.env, GOTOOLCHAIN: `go${goVersion}`, ...env },
      encoding: "utf8",
      maxBuffer: Number.POSITIVE_INFINITY,
      stdio: ["ignore", "pipe", "inherit"],
    }).trim();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}

/** Returns the folder of that release. */
export function goRoot() {
  return go(["env", "GOROOT"]);
}

/** Returns the path of wasm_exec.js, which only runs modules that were built by its own release. */
export function runtimeScript() {
  return join(goRoot(), "lib/wasm/wasm_exec.js");
}
