/** The numbers behind what the page shows for a state. */

import { scalesOf, stretchOf, pairChanges } from './data/compare.js';
import { unmeasured } from './data/gaps.js';
import { busiest, periodOf } from './data/period.js';
import { remember } from './data/remember.js';
import { networkSeries } from './data/series.js';
import { pairSums, scaled, total, zoneSums } from './data/sums.js';

/** @import { PairChange, Scales } from './data/compare.js' */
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
 * @property {Baseline | undefined} baseline
 *
 * @typedef {object} Baseline Its sums are scaled to the usual traffic of the chosen time.
 * @property {When} when
 * @property {Period} period
 * @property {number} stretch that scale
 * @property {Scales} scales
 * @property {Amount} total
 * @property {PairAmount[]} pairs
 * @property {PairChange[]} changes the largest first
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
  const [now, atPeak, compared] = [remember(ranked), remember(ranked), remember(baselineOf)];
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
      baseline: state.against && compared(data, network, state.against, sums, zone, field),
    };
  };
}

/**
 * @param {Data} data @param {Columns} network @param {When} when @param {{period: Period, pairs: PairAmount[]}} chosen
 * @param {number} zone or -1 for all @param {View['field']} field @returns {Baseline}
 */
function baselineOf(data, network, when, chosen, zone, field) {
  const period = periodOf(data, when);
  const stretch = stretchOf(data, network.flow, chosen.period, period);
  const scales = scalesOf(data, chosen.period, period, stretch);
  const pairs = ranked(pairSums(data, period), zone, field).map((pair) => scaled(pair, stretch));
  /** @type {Parameters<typeof pairChanges>[4]} */
  const mayBeBlank = (origin, destination, inBaseline) =>
    field === 'observed' && (inBaseline ? period : chosen.period).steps.some(unmeasured(data, origin, destination));
  const changes = pairChanges(ranked(chosen.pairs, zone, field), pairs, field, scales, mayBeBlank);
  return {
    when,
    period,
    stretch,
    scales,
    pairs,
    changes,
    total: scaled(total(zoneSums(data, data.departures, period)), stretch),
  };
}

/** @param {PairAmount[]} pairs @param {number} zone or -1 for all @param {View['field']} field */
function ranked(pairs, zone, field) {
  return pairs
    .filter((pair) => zone < 0 || pair.origin === zone || pair.destination === zone)
    .sort((a, b) => (b[field] || 0) - (a[field] || 0));
}
