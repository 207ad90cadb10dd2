/** @import { Data, Gap } from './load.js' */
/** @import { Period } from './period.js' */

import { remember } from './remember.js';

const ANY = -1;
/** The reasons for which a silence is a closure, whose zeros are true. */
export const CLOSED = ['declared', 'not-yet-open', 'not-reopened', 'long-closure', 'recurring', 'diverted'];

/** By step, whether there is no data for any of it. Such a step is a blank, and is in no mean. */
export const hasNoData = remember((/** @type {Data} */ data) => {
  const none = stretches(
    data,
    data.closures.filter(([, reason]) => reason === 'no-data').map(([gap]) => gap),
  );
  return Array.from({ length: data.steps }, (_, step) => none.some(([from, to]) => from <= step && step + 1 <= to));
});

/** Blanks the zones' totals where there is no data. @param {Data} data */
export function withBlanks(data) {
  const none = hasNoData(data);
  for (const { flow, observed } of [data.departures, data.arrivals]) {
    flow.forEach((_, at) => none[at % data.steps] && (flow[at] = observed[at] = NaN));
  }
  return data;
}

/** @param {Gap} gap @returns {number[]} the zones that it names: none, one, or an origin and a destination */
export function zonesOf(gap) {
  return [gap.zone, gap.origin, gap.destination].filter((zone) => zone !== ANY);
}

/** Whether it names the zone, or none. @param {Gap} gap @param {number} zone */
export function takesZone(gap, zone) {
  return zonesOf(gap).length === 0 || zonesOf(gap).includes(zone);
}

/** @param {Gap} gap @param {number} origin @param {number} destination */
export function takesPair(gap, origin, destination) {
  if (gap.zone !== ANY) return gap.zone === origin || gap.zone === destination;
  return [ANY, origin].includes(gap.origin) && [ANY, destination].includes(gap.destination);
}

/** @param {Data} data @param {Gap} gap */
export function lastsThroughout(data, gap) {
  return gap.start <= data.bounds[0] && gap.end >= data.bounds[data.steps];
}

/** A time as a number of steps from the start, with a fraction. @param {Data} data @param {number} time */
export function position({ bounds, steps }, time) {
  let [from, to] = [0, steps];
  while (to - from > 1) {
    const middle = (from + to) >> 1;
    [from, to] = bounds[middle] <= time ? [middle, to] : [from, middle];
  }
  return from + Math.min(1, Math.max(0, (time - bounds[from]) / (bounds[to] - bounds[from])));
}

/** @param {Data} data @param {Gap[]} gaps @returns {number[][]} the stretches they cover, in steps, apart and in order */
export function stretches(data, gaps) {
  /** @type {number[][]} */
  const joined = [];
  for (const gap of [...gaps].sort((a, b) => a.start - b.start)) {
    const [from, to] = [position(data, gap.start), position(data, gap.end)];
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else if (to > from) joined.push([from, to]);
  }
  return joined;
}

/**
 * Tells whether a pair's step that has no row is a blank, rather than a count of zero.
 *
 * @param {Data} data @param {number} origin @param {number} destination
 * @returns {(step: number) => boolean}
 */
export function unmeasured(data, origin, destination) {
  const declared = data.gaps.filter((gap) => !gap.detected && gap.kept === 0 && takesPair(gap, origin, destination));
  const lost = stretches(data, declared);
  return (step) =>
    data.absentIsMissing || hasNoData(data)[step] || lost.some(([from, to]) => from <= step && step + 1 <= to);
}

/** @param {Data} data @param {Period} period @returns {boolean[]} by zone, whether it was shut for most of the time */
export function closedZones(data, { steps }) {
  const before = new Int32Array(data.steps + 1);
  for (const step of steps) before[step + 1] = 1;
  for (let step = 0; step < data.steps; step++) before[step + 1] += before[step];
  const shut = data.ids.map(() => 0);
  for (const [gap, reason] of data.closures) {
    if (gap.zone === ANY || !CLOSED.includes(reason)) continue;
    shut[gap.zone] += before[Math.round(position(data, gap.end))] - before[Math.round(position(data, gap.start))];
  }
  return shut.map((own) => own > steps.length / 2);
}
