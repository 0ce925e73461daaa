// Checks a first visit's download, with Brotli at its best quality, against the budget.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { firstVisit } from "./download.js";
import { siteFolder } from "./paths.js";

const budget = 1_100_000;
const params = { [constants.BROTLI_PARAM_QUALITY]: constants.BROTLI_MAX_QUALITY };

/** @param {number} bytes */
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

let total = 0;
for (const name of firstVisit()) {
  const size = brotliCompressSync(readFileSync(join(siteFolder, name)), { params }).length;
  console.log(`${kilobytes(size).padStart(10)}  ${name}`);
  total += size;
}
console.log(`${kilobytes(total).padStart(10)}  in all with Brotli, of a budget of ${kilobytes(budget)}`);
if (total > budget) {
  console.error(`The download is ${kilobytes(total - budget)} over its budget.`);
  process.exitCode = 1;
}
