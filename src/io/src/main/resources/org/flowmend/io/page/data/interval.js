/** The 90% intervals of sums over the chosen time.  */

import { addCell, findPair, intervalOf, total } from './sums.js';

/** @import { Columns, Data } from './load.js' */
/** @import { Period } from './period.js' */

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
  if (places.some((at) => Number.isNaN(cells.own[at]))) return [NaN, NaN];
  const sum = total([]);
  for (const at of places) addCell(sum, cells, at);
  return intervalOf(sum).map((end) => end / days);
}
