// Checks a first visit's download, with Brotli at about the quality that hosts use, against the budget.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { firstVisit } from "./download.js";
import { siteFolder } from "./paths.js";

const budget = 1_600_000;
const quality = 5;
const params = { [constants.BROTLI_PARAM_QUALITY]: quality };

/** @param {number} bytes */
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

let total = 0;
for (const name of firstVisit()) {
  const size = brotliCompressSync(readFileSync(join(siteFolder, name)), { params }).length;
  console.log(`${kilobytes(size).padStart(10)}  ${name}`);
  total += size;
}
console.log(
  `${kilobytes(total).padStart(10)}  in all with Brotli at quality ${quality}, of a budget of ${kilobytes(budget)}`,
);
if (total > budget) {
  console.error(`The download is ${kilobytes(total - budget)} over its budget.`);
  process.exitCode = 1;
}
