/** Values in every step, for the charts. */

import { hasNoData, unmeasured } from './gaps.js';
import { columns } from './load.js';
import { findPair, plus } from './sums.js';

/** @import { Columns, Data } from './load.js' */

const FIELDS = /** @type {const} */ (['flow', 'observed', 'filled', 'low', 'high']);

/** Without intervals. @param {Data} data */
export function networkSeries({ steps, departures }) {
  const series = columns(steps);
  for (let at = 0; at < departures.flow.length; at++) {
    const step = at % steps;
    series.flow[step] = plus(series.flow[step], departures.flow[at]);
    series.observed[step] = plus(series.observed[step], departures.observed[at]);
    series.filled[step] += departures.filled[at];
  }
  return series;
}

/** @param {Data} data @param {Columns} totals @param {number} zone */
export function zoneSeries({ steps }, totals, zone) {
  const series = columns(steps);
  for (const field of FIELDS) series[field].set(totals[field].subarray(zone * steps, (zone + 1) * steps));
  return series;
}

/** @param {Data} data @param {number} origin @param {number} destination */
export function pairSeries(data, origin, destination) {
  const { pairs, rows, steps } = data;
  const series = columns(steps);
  const blank = unmeasured(data, origin, destination);
  series.flow.set(hasNoData(data).map((none) => (none ? NaN : 0)));
  series.observed.forEach((_, step) => (series.observed[step] = blank(step) ? NaN : 0));
  const pair = findPair(data, origin, destination);
  for (let row = pairs.first[pair]; pair >= 0 && row < pairs.first[pair + 1]; row++) {
    for (const field of FIELDS) series[field][rows.step[row]] = rows[field][row];
  }
  return series;
}
