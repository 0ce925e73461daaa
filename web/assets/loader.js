// Loads and starts the Go module, by whichever way the page's host allows.

/** @type {HTMLElement | undefined} The offline file as it was loaded, from which a course is exported. */
export let offlinePage;

/**
 * Starts the download at once, and Go once the document is parsed. Resolves when main has
 * run as far as it can without waiting; rejects with an Error that tells a user why not.
 * Either way the document is parsed by then.
 * @param {Promise<void>} needed Go does not start before this
 * @param {(code: number) => void} [onExit] is called if Go stops after that, as a panic makes it
 * @returns {Promise<void>}
 */
export async function loadModule(needed, onExit) {
  const module = await compile().finally(documentParsed);
  await needed;
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);

  await new Promise((resolve, reject) => {
    /** @param {unknown} reason */
    const fail = (reason) => reject(new Error(`The program stopped as it started (${reason}).`));
    go.exit = (code) => fail(`exit status ${code}`);
    // Main runs inside this call, so a failure to start settles the promise first.
    go.run(instance).catch(fail);
    go.exit = (code) => onExit?.(code);
    queueMicrotask(() => resolve(undefined));
  });
}

function checkWebAssembly() {
  if (typeof WebAssembly !== "object") {
    throw new Error("This browser has no WebAssembly, or a security setting has turned it off.");
  }
  try {
    new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
  } catch {
    throw new Error("This site's content security policy blocks WebAssembly. Its script-src needs 'wasm-unsafe-eval'.");
  }
}

async function compile() {
  checkWebAssembly();
  const flags = document.documentElement.dataset;
  if ("offline" in flags) {
    await documentParsed();
    offlinePage = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));
    return compilePacked(document.getElementById("packed-module"));
  }
  // Fetching fails from file://, and in a sandboxed frame unless the host sends a CORS header.
  const fetchable = location.protocol !== "file:" && !("scorm" in flags);
  const response = fetchable && (await fetch(MODULE_PATH).catch(() => null));
  return response ? compileResponse(response) : compilePacked(await loadPackedScript());
}

/** @param {Response} response */
async function compileResponse(response) {
  if (!response.ok) {
    throw new Error(`The server answered HTTP ${response.status} for ${MODULE_PATH}. Reload, or check the upload.`);
  }
  try {
    return response.headers.get("Content-Type") === "application/wasm"
      ? await WebAssembly.compileStreaming(response)
      : await WebAssembly.compile(await response.arrayBuffer());
  } catch (cause) {
    const reason =
      cause instanceof WebAssembly.CompileError
        ? `${MODULE_PATH} is not a WebAssembly module. It is damaged, or the server sent another page in its place.`
        : `The download of ${MODULE_PATH} broke off. Check the connection and reload.`;
    throw new Error(reason, { cause });
  }
}

/** @returns {Promise<HTMLScriptElement>} */
function loadPackedScript() {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = PACKED_MODULE_PATH;
    script.onload = () => resolve(script);
    script.onerror = () =>
      reject(
        new Error("The program could not be downloaded. Check the connection, and that the assets folder is there."),
      );
    document.head.append(script);
  });
}

/** @param {HTMLElement | null} holder has the module as its text, as gzip in base64 */
async function compilePacked(holder) {
  if (typeof DecompressionStream !== "function") {
    throw new Error("This browser is too old to unpack the program. Use one from 2023 or later.");
  }
  try {
    const binary = atob(holder?.textContent ?? "");
    holder?.remove();
    const gzip = new Uint8Array(binary.length);
    for (let i = 0; i < gzip.length; i++) gzip[i] = binary.charCodeAt(i);
    const stream = new Response(gzip).body?.pipeThrough(new DecompressionStream("gzip"));
    return await WebAssembly.compile(await new Response(stream).arrayBuffer());
  } catch (cause) {
    throw new Error("This copy of ISUP Lab is damaged or cut short. Download it again.", { cause });
  }
}

export async function documentParsed() {
  if (document.readyState !== "loading") return;
  await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
}
