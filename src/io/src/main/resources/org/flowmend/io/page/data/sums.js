/** Totals over the chosen time. The rules are those of RowSum in the engine, and both run the test vectors in sums.json. */

import { unmeasured } from './gaps.js';

/** @import { Columns, Data } from './load.js' */
/** @import { Period } from './period.js' */

/**
 * @typedef {object} Amount NaN where nothing is known.
 * @property {number} flow
 * @property {number} observed
 * @property {number} filled the part of `flow` that is an estimate
 * @property {number} counted the part of `observed` that the true flow cannot be below
 * @property {number} own the variance of the errors that its parts have of their own
 * @property {number} shared the standard deviation of the error that they share
 *
 * @typedef {Amount & {origin: number, destination: number, row: number}} PairAmount `row` is its last in the time.
 */

/** A sum that is blank only when both parts are. @param {number} a @param {number} b */
export function plus(a, b) {
  return Number.isNaN(a) ? b : Number.isNaN(b) ? a : a + b;
}

/** @param {Amount[]} amounts @returns {Amount} */
export function total(amounts) {
  const sum = { flow: NaN, observed: NaN, counted: 0, filled: 0, own: 0, shared: 0 };
  for (const amount of amounts) addTo(sum, amount);
  return sum;
}

/** @param {Amount} sum @param {Amount} more */
export function addTo(sum, more) {
  sum.flow = plus(sum.flow, more.flow);
  sum.observed = plus(sum.observed, more.observed);
  sum.counted += more.counted;
  sum.filled += more.filled;
  sum.own += more.own;
  sum.shared += more.shared;
}

/** The 95% point of the standard normal distribution. */
const Z = 1.6448536;

/** The 90% interval, as SumInterval in the engine explains it. @param {Amount} sum @returns {number[]} NaN without an estimate */
export function intervalOf({ flow, counted, own, shared }) {
  const mean = flow - counted;
  if (!(mean > 0)) return [NaN, NaN];
  const ninth = (own + shared ** 2) / (9 * mean ** 2);
  const [low, high] = [-Z, Z].map((z) => Math.max(0, 1 - ninth + z * Math.sqrt(ninth)) ** 3);
  return [Math.min(1, low), Math.max(1, high)].map((share) => counted + mean * share);
}

/** The steps in which the share filled in is told. Below the first, a flow looks measured. */
export const FILLED_STEPS = [0.01, 0.1, 0.5];

/** @param {Amount} amount */
export function shareFilled(amount) {
  return amount.filled > 0 ? Math.min(1, amount.filled / amount.flow) : 0;
}

/** @param {Data} data @param {Columns} totals @param {Period} period @returns {Amount[]} by zone */
export function zoneSums(data, totals, period) {
  return data.ids.map((_, zone) => {
    const sum = total([]);
    for (const step of period.steps) addCell(sum, totals, zone * data.steps + step);
    if (Number.isNaN(sum.observed) && !data.completed) sum.flow = NaN;
    return scaled(sum, 1 / period.days);
  });
}

/** @param {Data} data @param {Period} period @returns {PairAmount[]} for the pairs with a row in it */
export function pairSums({ pairs, rows, steps }, period) {
  const chosen = new Uint8Array(steps);
  for (const step of period.steps) chosen[step] = 1;
  const sums = [];
  for (let pair = 0; pair < pairs.origin.length; pair++) {
    let sum;
    for (let row = pairs.first[pair]; row < pairs.first[pair + 1]; row++) {
      if (chosen[rows.step[row]]) {
        sum ??= noRows(pairs.origin[pair], pairs.destination[pair]);
        sum.row = row;
        addCell(sum, rows, row);
      }
    }
    if (sum) sums.push(scaled(sum, 1 / period.days));
  }
  return sums;
}

/** @param {number} origin @param {number} destination @returns {PairAmount} */
export function noRows(origin, destination) {
  return { origin, destination, row: -1, flow: NaN, observed: NaN, counted: 0, filled: 0, own: 0, shared: 0 };
}

/**
 * A pair's sums with its measured zeros, which have no rows, taken into account.
 *
 * @param {Data} data @param {Period} period @param {PairAmount} sum @returns {PairAmount}
 */
export function withZeros(data, period, sum) {
  if (!Number.isNaN(sum.observed)) return sum;
  const { pairs, rows } = data;
  const pair = findPair(data, sum.origin, sum.destination);
  const listed = new Set(pair < 0 ? [] : rows.step.subarray(pairs.first[pair], pairs.first[pair + 1]));
  const blank = unmeasured(data, sum.origin, sum.destination);
  const counted = period.steps.some((step) => !listed.has(step) && !blank(step));
  return {
    ...sum,
    observed: counted ? 0 : NaN,
    flow: plus(sum.flow, counted || (data.completed && period.steps.length > 0) ? 0 : NaN),
  };
}

/** @param {Data} data @param {number} origin @param {number} destination @returns {number} -1 when it is not listed */
export function findPair({ pairs }, origin, destination) {
  let [from, to] = [0, pairs.origin.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    const order = pairs.origin[middle] - origin || pairs.destination[middle] - destination;
    if (order === 0) return middle;
    [from, to] = order < 0 ? [middle + 1, to] : [from, middle];
  }
  return -1;
}

/** False for a pair that may have been left out to keep the page small. @param {Data} data @param {number} origin @param {number} destination */
export function isCarried(data, origin, destination) {
  return data.kept.pairs === data.kept.of || findPair(data, origin, destination) >= 0;
}

/** @param {Amount} sum @param {Columns} cells @param {number} at */
export function addCell(sum, cells, at) {
  sum.flow = plus(sum.flow, cells.flow[at]);
  sum.observed = plus(sum.observed, cells.observed[at]);
  // A count that was set aside in a declared gap is no floor, and its row's interval shows that.
  sum.counted += cells.low[at] < cells.observed[at] ? 0 : cells.observed[at] || 0;
  sum.filled += cells.filled[at];
  sum.own += cells.own[at] ** 2 || 0;
  sum.shared += cells.shared[at] || 0;
}

/** Multiplies it in place. @template {Amount} A @param {A} sum @param {number} factor */
export function scaled(sum, factor) {
  sum.flow *= factor;
  sum.observed *= factor;
  sum.counted *= factor;
  sum.filled *= factor;
  sum.own *= factor ** 2;
  sum.shared *= factor;
  return sum;
}
