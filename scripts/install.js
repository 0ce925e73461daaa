// Installs the programs that the tests need through apt, or says what to install.
import { spawnSync } from "node:child_process";
import { findProgram, programs } from "./programs.js";

const all = /** @type {import("./programs.js").Program[]} */ (Object.keys(programs));
const missing = () => all.filter((program) => !findProgram(program));

/** @param {string[]} args */
function apt(...args) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
  if (process.getuid?.() !== 0) command.unshift("sudo", ...(process.stdin.isTTY ? [] : ["-n"]));
  spawnSync(command[0], command.slice(1), { stdio: "inherit" });
}

if (missing().length > 0 && !spawnSync("apt-get", ["--version"]).error) {
  console.log(`Installing ${missing().join(", ")} with apt.`);
  apt("update");
  // One at a time, since not every distribution has them all.
  for (const program of missing()) apt("install", "-y", "--no-install-recommends", program);
}

for (const program of missing()) {
  const { setting } = programs[program];
  console.error(`The tests need ${program}. Install it on the PATH${setting && `, or set ${setting} to its path`}.`);
  process.exitCode = 1;
}
