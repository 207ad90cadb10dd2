/** One time against another, the baseline. */

import { noRows } from './sums.js';

/** @import { Data } from './load.js' */
/** @import { Period } from './period.js' */
/** @import { Amount, PairAmount } from './sums.js' */

/**
 * @typedef {object} Change
 * @property {number} now
 * @property {number} before for a time of the same length
 * @property {number} difference NaN when either is not known
 * @property {number} margin half the width of the difference's 90% interval
 * @property {'more' | 'fewer' | 'unclear'} verdict
 *
 * @typedef {Change & {origin: number, destination: number, amount: PairAmount}} PairChange
 *
 * @typedef {object} Scales What the two sums were multiplied by, to be means or to cover the same length of time.
 * @property {number} now
 * @property {number} before
 */

const Z = 1.6448536;

/** @param {Data} data @param {Period} period @returns {number} the time that its sums stand for */
export function lengthOf({ bounds }, { steps, days }) {
  return steps.reduce((sum, step) => sum + bounds[step + 1] - bounds[step], 0) / days;
}

/**
 * The margin allows for the error of what was filled in, and for chance: a count of n trips varies by about the root of
 * n when nothing has changed.
 *
 * @param {Amount} now @param {Amount} before @param {'flow' | 'observed'} field @param {Scales} scales
 * @returns {Change}
 */
export function change(now, before, field, scales) {
  const variance = (/** @type {Amount} */ sum, /** @type {number} */ scale) =>
    scale * (sum.flow - sum.filled || 0) + sum.own + sum.shared ** 2;
  // Counts that lack some of their trips are no ground for a comparison.
  const lacking = field === 'observed' ? now.filled + before.filled : 0;
  const margin = Z * Math.sqrt(variance(now, scales.now) + variance(before, scales.before)) + lacking;
  const difference = now[field] - before[field];
  const verdict = Math.abs(difference) > margin ? (difference > 0 ? 'more' : 'fewer') : 'unclear';
  return { now: now[field], before: before[field], difference, margin, verdict };
}

/**
 * A pair without rows in one of the times had none then, unless that may have been a blank.
 *
 * @param {PairAmount[]} now @param {PairAmount[]} before @param {'flow' | 'observed'} field @param {Scales} scales
 * @param {(origin: number, destination: number, inBaseline: boolean) => boolean} mayBeBlank
 * @returns {PairChange[]} the largest difference first
 */
export function pairChanges(now, before, field, scales, mayBeBlank) {
  /** @type {Map<string, PairAmount[]>} */
  const both = new Map();
  [now, before].forEach((pairs, side) => {
    for (const pair of pairs) {
      const { origin, destination } = pair;
      const absent = (/** @type {boolean} */ inBaseline) => ({
        ...noRows(origin, destination),
        ...(mayBeBlank(origin, destination, inBaseline) ? {} : { flow: 0, observed: 0 }),
      });
      const key = `${origin} ${destination}`;
      both.set(key, (both.get(key) ?? [absent(false), absent(true)]).with(side, pair));
    }
  });
  return Array.from(both.values(), ([amount, other]) => ({
    origin: amount.origin,
    destination: amount.destination,
    amount,
    ...change(amount, other, field, scales),
  })).sort((a, b) => Math.abs(b.difference || 0) - Math.abs(a.difference || 0));
}
