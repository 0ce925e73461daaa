// Loads the script that only courses need: see course/kit.js.
import { go } from "./go.js";
import { documentParsed } from "./loader.js";

/** @type {Promise<string> | undefined} */
let loading;

/** Gives Go the kit. Resolves to "", or to a sentence on what the user can do if it could not. */
export function loadKit() {
  loading ??= runScript().then(() => {
    go.kit = /** @type {{isuplabKit?: typeof go.kit}} */ (globalThis).isuplabKit;
    if (go.kit) return "";
    loading = undefined;
    return "Check the connection, and try again. If that does not help, reload the page.";
  });
  return loading;
}

/** Loads the kit beside the program, if the page is going to open on a course. */
export async function loadKitEarly() {
  if (go.scorm || go.course || /[#&](lesson|exercise|course|draft)\b/.test(location.hash)) await loadKit();
}

/** The offline file has the script as text, which its content security policy allows to run. */
async function runScript() {
  const script = document.createElement("script");
  if (go.offline) {
    await documentParsed();
    document.head.append(Object.assign(script, { textContent: document.getElementById("kit")?.textContent }));
  } else {
    await new Promise((done) =>
      document.head.append(Object.assign(script, { src: KIT_PATH, onload: done, onerror: done })),
    );
  }
  script.remove();
}
