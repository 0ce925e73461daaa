// Finds the outside programs that the tests drive.
import { accessSync, constants } from "node:fs";
import { delimiter, resolve } from "node:path";

/** By Debian package: the setting that names the program, and what it is called otherwise. */
export const programs = {
  chromium: {
    setting: "CHROMIUM_PATH",
    names: [
      "chromium",
      "chromium-browser",
      "google-chrome",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
  },
  "firefox-esr": {
    setting: "FIREFOX_PATH",
    names: ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
  },
  tshark: { setting: "", names: ["tshark"] },
};

/** @typedef {keyof typeof programs} Program */

/**
 * Returns the full path of a program, if it is installed.
 * @param {Program} program
 */
export function findProgram(program) {
  const { setting, names } = programs[program];
  const chosen = process.env[setting];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = (chosen ? [chosen] : names)
    .flatMap((name) => (name.includes("/") ? resolve(name) : folders.map((folder) => resolve(folder, name))))
    .find(isExecutable);
  if (chosen && !found) throw new Error(`${setting} is ${chosen}, which is not a program.`);
  return found;
}

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Playwright's launch options for the system's Chromium. */
export function chromiumOptions() {
  const executablePath = findProgram("chromium");
  if (!executablePath) throw new Error("Chromium was not found. Install it, or set CHROMIUM_PATH.");
  return { executablePath, args: ["--disable-quic"] };
}
