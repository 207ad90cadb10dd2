/** One time against another, the baseline. How much ordinary times differ is the engine's Variation. */

import { kindOfDay } from './days.js';
import { hasNoData } from './gaps.js';
import { DAY } from './period.js';
import { noRows } from './sums.js';

/** @import { Data, Variation } from './load.js' */
/** @import { Period } from './period.js' */
/** @import { Amount, PairAmount } from './sums.js' */

/**
 * @typedef {object} Change
 * @property {number} now
 * @property {number} before for a time that usually has as much traffic
 * @property {number} difference NaN when either is not known
 * @property {number} margin half the width of the difference's 90% interval
 * @property {'more' | 'fewer' | 'unclear'} verdict
 *
 * @typedef {Change & {origin: number, destination: number, amount: PairAmount}} PairChange
 *
 * @typedef {object} Side
 * @property {number} scale what its sums were multiplied by, to be means or to stand for as much traffic
 * @property {number} days how many it has
 *
 * @typedef {{now: Side, before: Side, variation: Variation}} Scales
 */

const Z = 1.6448536;
/** Of the flows that are called changed, at most this share is expected to be chance (Benjamini and Hochberg, 1995). */
const FALSE_DISCOVERIES = 0.05;
/** For a result of counts alone, which has no model: a tenth from day to day, and half of that for good. */
const UNKNOWN = { dispersion: 2, daily: 0.1, lasting: 0.05, tail: 1, network_daily: 0.1, network_weekly: 0.05 };

/**
 * What the baseline is multiplied by. Two times of one length are compared as they are; else each counts for the traffic
 * that is usual in its hours and kinds of day, so that leaving out an empty night changes nothing.
 *
 * @param {Data} data @param {Float64Array} network the flow in each step @param {Period} now @param {Period} before
 */
export function stretchOf(data, network, now, before) {
  if (now.days !== 1 || before.days !== 1 || now.steps.length === before.steps.length) return 1;
  const key = (/** @type {number} */ step) => `${kindOfDay(data, step) === 'weekday'} ${data.clocks[step] % DAY}`;
  /** @type {Map<string, number[]>} */
  const sums = new Map();
  network.forEach((flow, step) => {
    const [sum, steps] = sums.get(key(step)) ?? [0, 0];
    if (!hasNoData(data)[step]) sums.set(key(step), [sum + (flow || 0), steps + 1]);
  });
  const usual = (/** @type {Period} */ { steps }) =>
    steps.map((step) => sums.get(key(step)) ?? [0, 1]).reduce((all, [sum, count]) => all + sum / count, 0);
  return usual(now) / usual(before) || 1;
}

/** @param {Data} data @param {Period} now @param {Period} before @param {number} stretch @returns {Scales} */
export function scalesOf(data, now, before, stretch) {
  const days = (/** @type {Period} */ { steps }) =>
    new Set(steps.map((step) => Math.floor(data.clocks[step] / DAY))).size || 1;
  return {
    now: { scale: 1 / now.days, days: days(now) },
    before: { scale: stretch / before.days, days: days(before) },
    variation: data.report.conditions?.variation ?? UNKNOWN,
  };
}

/**
 * The margin allows for the error of what was filled in, for chance, and for how ordinary days differ.
 *
 * @param {Amount} now @param {Amount} before @param {'flow' | 'observed'} field @param {Scales} scales
 * @param {boolean} ofNetwork whose days differ by an amount of their own
 * @returns {Change}
 */
export function change(now, before, field, scales, ofNetwork = false) {
  const { dispersion, daily, lasting, tail, network_daily: aDay, network_weekly: aWeek } = scales.variation;
  const variance = (/** @type {Amount} */ sum, /** @type {Side} */ { scale, days }) => {
    const spread = ofNetwork ? Math.max(aWeek ** 2, aDay ** 2 / days) : lasting ** 2 + daily ** 2 / days;
    const chance = dispersion * scale * (sum.flow - sum.filled || 0) + spread * (sum.flow || 0) ** 2;
    return chance * (ofNetwork ? 1 : tail ** 2) + sum.own + sum.shared ** 2;
  };
  // Counts that lack some of their trips are no ground for a comparison.
  const lacking = field === 'observed' ? now.filled + before.filled : 0;
  const margin = Z * Math.sqrt(variance(now, scales.now) + variance(before, scales.before)) + lacking;
  const difference = now[field] - before[field];
  const verdict = Math.abs(difference) > margin ? (difference > 0 ? 'more' : 'fewer') : 'unclear';
  return { now: now[field], before: before[field], difference, margin, verdict };
}

/** The chance that a standard normal variable lies further from 0, by the approximation of Börjesson and Sundberg (1979). @param {number} z */
function beyond(z) {
  return (2 * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI) / (0.661 * z + 0.339 * Math.sqrt(z * z + 5.51));
}

/**
 * A pair without rows in one of the times had none then, unless that may have been a blank. Among hundreds of flows some
 * lie outside their margin by chance, so a verdict must also stand out from the rest.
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
  const changes = Array.from(both.values(), ([amount, other]) => ({
    origin: amount.origin,
    destination: amount.destination,
    amount,
    ...change(amount, other, field, scales),
  }));
  const deviation = (/** @type {Change} */ { difference, margin }) => (Z * Math.abs(difference)) / margin || 0;
  changes.sort((a, b) => deviation(b) - deviation(a));
  const last = changes.findLastIndex(
    (one, rank) => beyond(deviation(one)) <= (FALSE_DISCOVERIES * (rank + 1)) / changes.length,
  );
  changes.slice(last + 1).forEach((one) => (one.verdict = 'unclear'));
  return changes.sort((a, b) => Math.abs(b.difference || 0) - Math.abs(a.difference || 0));
}
