// What the benchmarks share.

/**
 * The value that a share of the samples do not exceed.
 * @param {number[]} samples
 */
export function quantile(samples, share = 0.5) {
  return samples.toSorted((a, b) => a - b)[Math.floor(samples.length * share)] ?? Number.NaN;
}

/**
 * @param {string} what
 * @param {string} figure
 * @param {string} target
 * @param {boolean} met
 */
export function report(what, figure, target, met) {
  console.log(`${what.padEnd(34)} ${figure.padEnd(38)} ${met ? "meets" : "MISSES"} ${target}`);
}
