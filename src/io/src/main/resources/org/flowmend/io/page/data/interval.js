/** The 90% intervals of sums over the chosen time. The rule is that of SumInterval in the engine, which explains it. */

import { findPair } from './sums.js';

/** @import { Columns, Data } from './load.js' */
/** @import { Period } from './period.js' */

const Z = 1.6448536;

/** @param {Data} data @param {Columns} totals @param {number} zone @param {Period} period */
export function zoneInterval(data, totals, zone, period) {
  return interval(
    totals,
    Array.from(period.steps, (step) => zone * data.steps + step),
    period,
  );
}

/**
 * A pair's interval, and the cause that added most to it.
 *
 * @param {Data} data @param {Period} period
 * @returns {(origin: number, destination: number) => {ends: number[], cause: string}}
 */
export function pairEstimates(data, period) {
  const { pairs, rows, causes } = data;
  const chosen = new Set(period.steps);
  return (origin, destination) => {
    const pair = findPair(data, origin, destination);
    const own = [];
    const added = causes.map(() => 0);
    for (let row = pairs.first[pair]; pair >= 0 && row < pairs.first[pair + 1]; row++) {
      if (!chosen.has(rows.step[row])) continue;
      own.push(row);
      if (rows.cause[row] !== 0) added[rows.cause[row]] += Math.max(Number.MIN_VALUE, rows.filled[row]);
    }
    return { ends: interval(rows, own, period), cause: causes[added.indexOf(Math.max(...added))] };
  };
}

/** @param {Columns} cells @param {number[]} places @param {Period} period @returns {number[]} NaN without an estimate */
function interval(cells, places, { days }) {
  if (places.length === 1) return [cells.low[places[0]] / days, cells.high[places[0]] / days];
  const sum = (/** @type {(at: number) => number} */ part) => places.reduce((all, at) => all + (part(at) || 0), 0);
  const counted = sum((at) => cells.observed[at]);
  const mean = sum((at) => cells.flow[at]) - counted;
  if (!(mean > 0) || places.some((at) => Number.isNaN(cells.own[at]))) return [NaN, NaN];
  const ninth = (sum((at) => cells.own[at] ** 2) + sum((at) => cells.shared[at]) ** 2) / (9 * mean ** 2);
  const [low, high] = [-Z, Z].map((z) => Math.max(0, 1 - ninth + z * Math.sqrt(ninth)) ** 3);
  return [Math.min(1, low), Math.max(1, high)].map((share) => (counted + mean * share) / days);
}
