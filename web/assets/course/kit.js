// The script that only courses need. The page loads it on demand, and wasm/host.go calls it.
import { strToU8, Unzlib, zlibSync } from "fflate";
import { exportCourse } from "./export.js";
import { parseMarkdown } from "./markdown.js";

// A slice this small expands to half a MiB at most.
const SLICE = 512;

/**
 * Expands data in the zlib format, and stops once it has more than limit octets. Returns null if the data is damaged.
 * @param {Uint8Array} data
 * @param {number} limit
 */
function expand(data, limit) {
  const out = new Uint8Array(limit + 1);
  let size = 0;
  const stream = new Unzlib((part) => {
    const fitting = part.subarray(0, out.length - size);
    out.set(fitting, size);
    size += fitting.length;
  });
  try {
    for (let at = 0; at < data.length && size <= limit; at += SLICE) {
      stream.push(data.subarray(at, at + SLICE), at + SLICE >= data.length);
    }
  } catch {
    return null;
  }
  return out.subarray(0, size);
}

export const kit = {
  builtIn: BUILT_IN_COURSE,
  parse: parseMarkdown,
  /** @param {string} text */
  compress: (text) => zlibSync(strToU8(text), { level: 9 }),
  expand,
  exportCourse,
};

Object.assign(globalThis, { isuplabKit: kit });
