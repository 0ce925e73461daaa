// What the build adds to the script: see scripts/compile.js.

/** The WebAssembly module, relative to the page. */
declare const MODULE_PATH: string;

/** A classic script that leaves the module, as gzip in base64, as the text of its own element. */
declare const PACKED_MODULE_PATH: string;

/** The script that only courses need, relative to the page. */
declare const KIT_PATH: string;

/** The Markdown of the built-in course. Only that script has it. */
declare const BUILT_IN_COURSE: string;

/** Go's run-time support, from wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}
