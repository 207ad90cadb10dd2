/** The numbers behind what the page shows for a state. */

import { busiest, periodOf } from './data/period.js';
import { remember } from './data/remember.js';
import { networkSeries } from './data/series.js';
import { pairSums, total, zoneSums } from './data/sums.js';

/** @import { Columns, Data } from './data/load.js' */
/** @import { Period, When } from './data/period.js' */
/** @import { Amount, PairAmount } from './data/sums.js' */
/** @import { State } from './state.js' */

/**
 * @typedef {object} View
 * @property {Data} data
 * @property {State} state
 * @property {'flow' | 'observed'} field the one that the mode shows
 * @property {Period} period
 * @property {Columns} network by step
 * @property {Amount} total
 * @property {Amount[]} departures by zone
 * @property {Amount[]} arrivals
 * @property {PairAmount[]} pairs busiest first; only its own when a zone is selected
 * @property {PairAmount[]} peakPairs the same in the busiest time of this length, to which the symbols are scaled
 */

/** @param {Data} data @returns {(state: State) => View} */
export function viewsOf(data) {
  const network = networkSeries(data);
  const sumsIn = remember((/** @type {When} */ when) => {
    const period = periodOf(data, when);
    const [departures, arrivals] = [data.departures, data.arrivals].map((totals) => zoneSums(data, totals, period));
    return { period, departures, arrivals, total: total(departures), pairs: pairSums(data, period) };
  });
  const peakSums = remember((/** @type {When['kind']} */ kind, /** @type {number} */ length) =>
    pairSums(data, periodOf(data, busiest(data, network.flow, kind, length))),
  );
  const [now, atPeak] = [remember(ranked), remember(ranked)];
  return (state) => {
    const { when, pick } = state;
    const sums = sumsIn(when);
    const field = state.mode === 'completed' ? 'flow' : 'observed';
    const zone = pick.length === 1 ? pick[0] : -1;
    const length = when.kind === 'range' ? when.to - when.from : 0;
    const peak = length === data.steps ? sums.pairs : peakSums(when.kind, length);
    return {
      data,
      state,
      field,
      network,
      ...sums,
      pairs: now(sums.pairs, zone, field),
      peakPairs: atPeak(peak, zone, 'flow'),
    };
  };
}

/** @param {PairAmount[]} pairs @param {number} zone or -1 for all @param {View['field']} field */
function ranked(pairs, zone, field) {
  return pairs
    .filter((pair) => zone < 0 || pair.origin === zone || pair.destination === zone)
    .sort((a, b) => (b[field] || 0) - (a[field] || 0));
}
