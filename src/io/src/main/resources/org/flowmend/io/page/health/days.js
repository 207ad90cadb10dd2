/** The state of each zone's feed, day by day. */

import { CLOSED, zonesOf } from '../data/gaps.js';
import { addCell, FILLED_STEPS, shareFilled, total } from '../data/sums.js';
import { DAY } from '../data/period.js';

/** @import { Data } from '../data/load.js' */
/** @import { Span } from './corrections.js' */

/**
 * @typedef {object} Health
 * @property {number[]} firstSteps of each day, then the end
 * @property {Record<Kind, Float32Array>} shares of the day's time, at zone * days + day
 *
 * @typedef {typeof KINDS[number]} Kind
 */

/** Where they overlap, the earlier one counts. */
export const KINDS = /** @type {const} */ (['no data', 'closed', 'gap', 'thinned', 'estimated', 'unusual']);

/** A step of more than a day counts as one. @param {Data} data */
export function firstSteps({ clocks, steps }) {
  const day = (/** @type {number} */ step) => Math.floor(clocks[step] / DAY);
  return [...Array(steps + 1).keys()].filter((step) => step === 0 || step === steps || day(step) > day(step - 1));
}

/** @param {Span} span @returns {Kind} */
export function kindOf({ gap, closed, reason }) {
  const kept = Number(gap.kept);
  if (!closed) return kept === 0 ? 'gap' : kept >= 1 ? 'unusual' : 'thinned';
  if (reason === 'no-data') return 'no data';
  return kept === 0 && (reason === '' || CLOSED.includes(reason)) ? 'closed' : 'unusual';
}

/** One direction of a zone counts as half of it, and a single pair as its part of the zone's pairs. @param {Data} data @param {Span[]} spans @returns {Health} */
export function healthOf(data, spans) {
  const starts = firstSteps(data);
  const days = starts.length - 1;
  const none = () => new Float32Array(data.ids.length * days);
  const shares = /** @type {Health['shares']} */ (Object.fromEntries(KINDS.map((kind) => [kind, none()])));
  for (const span of spans) {
    const { gap } = span;
    const kind = kindOf(span);
    const named = zonesOf(gap);
    const weight = named.length === 0 || gap.zone >= 0 ? 1 : named.length === 1 ? 0.5 : 0.5 / data.ids.length;
    for (let day = 0; day < days; day++) {
      const [from, to] = [data.bounds[starts[day]], data.bounds[starts[day + 1]]];
      const share = (Math.min(to, gap.end) - Math.max(from, gap.start)) / (to - from);
      if (share <= 0) continue;
      for (const zone of named.length > 0 ? named : data.ids.keys()) shares[kind][zone * days + day] += weight * share;
    }
  }
  for (let at = 0; at < shares.gap.length; at++) {
    // Half-known and withheld trips belong to no span of time, so their part is that of the trips.
    const [zone, day] = [Math.floor(at / days), at % days];
    if (shares.gap[at] + shares.thinned[at] === 0)
      shares.estimated[at] = shareEstimated(data, zone, starts[day], starts[day + 1]);
    let left = 1;
    for (const kind of KINDS) left -= shares[kind][at] = Math.max(0, Math.min(left, shares[kind][at]));
  }
  return { firstSteps: starts, shares };
}

/** @param {Health} health @param {number} zone @param {number} day @returns {[Kind | 'measured', number][]} */
export function partsOf({ firstSteps: starts, shares }, zone, day) {
  /** @type {[Kind, number][]} */
  const parts = KINDS.map((kind) => [kind, shares[kind][zone * (starts.length - 1) + day]]);
  return [...parts, ['measured', Math.max(0, 1 - parts.reduce((sum, [, share]) => sum + share, 0))]];
}

/** @param {Data} data @param {number} zone @param {number} from @param {number} to */
function shareEstimated({ departures, arrivals, steps }, zone, from, to) {
  const sum = total([]);
  for (let step = from; step < to; step++)
    for (const side of [departures, arrivals]) addCell(sum, side, zone * steps + step);
  return shareFilled(sum) < FILLED_STEPS[0] ? 0 : shareFilled(sum);
}
