// Times `isuplab decode` and `isuplab calls` against `tshark -O isup` on a capture repeated
// ten times, and checks that time is linear and memory bounded on a larger one.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { quantile, report } from "./support/report.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const sample = join(root, "../shared/corpus/isup_load_generator.pcap");
const runs = 5;
/** How many times as fast as tshark each command should be. */
const targets = { decode: 5, calls: 10 };

/**
 * The peak resident memory of a running process in MB, or 0 where /proc does not say.
 * @param {number | undefined} pid
 */
function peakMemory(pid) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

/**
 * Runs a command with its output discarded.
 * @param {string[]} command
 * @returns {Promise<{ seconds: number, megabytes: number }>}
 */
function measure([program = "", ...args]) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(program, args, { stdio: "ignore" });
    let megabytes = 0;
    const watch = setInterval(() => {
      megabytes = Math.max(megabytes, peakMemory(child.pid));
    }, 25);
    child.on("error", reject).on("close", (status) => {
      clearInterval(watch);
      if (status === 0) resolve({ seconds: (performance.now() - start) / 1000, megabytes });
      else reject(new Error(`${program} ended with status ${status}`));
    });
  });
}

/** @param {{ seconds: number }[]} results */
function median(results) {
  return quantile(results.map((r) => r.seconds));
}

/** @param {string} folder */
async function main(folder) {
  const isuplab = join(folder, "isuplab");
  execFileSync("go", ["build", "-o", isuplab, "./cmd/isuplab"], { cwd: root, stdio: "inherit" });
  // A pcapng file may have many sections, so copies can simply follow each other.
  const repeated = (/** @type {number} */ times) => {
    const path = join(folder, `${times}.pcapng`);
    writeFileSync(path, Buffer.concat(Array(times).fill(readFileSync(sample))));
    return path;
  };
  const [ten, hundred] = [repeated(10), repeated(100)];
  for (const [command, target] of Object.entries(targets)) {
    const ours = [];
    const theirs = [];
    const large = [];
    for (let i = 0; i < runs; i++) {
      ours.push(await measure([isuplab, command, ten]));
      theirs.push(await measure(["tshark", "-r", ten, "-O", "isup"]));
      large.push(await measure([isuplab, command, hundred]));
    }
    const [small, tshark, big] = [median(ours), median(theirs), median(large)];
    const megabytes = Math.max(...large.map((r) => r.megabytes));
    const speed = `${(tshark / small).toFixed(1)} times (${small.toFixed(2)} s, ${tshark.toFixed(2)} s)`;
    report(`${command} against tshark, 10 copies`, speed, `at least ${target} times`, tshark / small >= target);
    const growth = `${(big / small).toFixed(1)} times (${big.toFixed(2)} s)`;
    report("100 copies against 10", growth, "at most 12 times", big / small <= 12);
    if (megabytes > 0) report("peak memory, 100 copies", `${megabytes.toFixed(0)} MB`, "under 100 MB", megabytes < 100);
  }
}

if (existsSync(sample)) {
  const folder = mkdtempSync(join(tmpdir(), "isuplab-bench-"));
  await main(folder).finally(() => rmSync(folder, { recursive: true }));
} else {
  console.log("skipped: ../shared/corpus/isup_load_generator.pcap is missing");
}
