/** The chosen time, as steps. */

import { kindOfDay } from './days.js';
import { hasNoData } from './gaps.js';

/** @import { Data } from './load.js' */

/**
 * @typedef {{kind: 'range', from: number, to: number}} Range Of steps; `to` is exclusive.
 * @typedef {{kind: 'weekday' | 'weekend', hour: number}} Typical
 * @typedef {Range | Typical} When
 *
 * @typedef {object} Period
 * @property {number[]} steps
 * @property {number} days what sums are divided by: 1 for a range
 */

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** @param {number} from @param {number} to @returns {Range} */
export function range(from, to) {
  return { kind: 'range', from, to };
}

/** @param {Data} data @param {When} when */
export function isWhole(data, when) {
  return when.kind === 'range' && when.to - when.from === data.steps;
}

/** @param {Data} data @param {When} when @returns {Period} */
export function periodOf(data, when) {
  if (when.kind === 'range') {
    return {
      steps: Array.from({ length: when.to - when.from }, (_, i) => when.from + i).filter(
        (step) => !hasNoData(data)[step],
      ),
      days: 1,
    };
  }
  const steps = stepsOn(data, when.kind).filter((step) => hourOf(data, step) === when.hour);
  return { steps, days: new Set(steps.map((step) => Math.floor(data.clocks[step] / DAY))).size };
}

/** The hours in which a step starts on such a day; none when steps outlast a day. @param {Data} data @param {Typical['kind']} kind */
export function hoursOf(data, kind) {
  const steps = data.stepLength > DAY ? [] : stepsOn(data, kind);
  return [...new Set(steps.map((step) => hourOf(data, step)))].sort((a, b) => a - b);
}

/** @param {Data} data @param {number} step */
export function hourOf(data, step) {
  return new Date(data.clocks[step]).getUTCHours();
}

/** The same choice some steps or hours on. It stops at the ends. @param {Data} data @param {When} when @param {number} by @returns {When} */
export function shifted(data, when, by) {
  if (when.kind === 'range') {
    const from = Math.max(0, Math.min(data.steps - (when.to - when.from), when.from + by));
    return range(from, from + when.to - when.from);
  }
  const hours = hoursOf(data, when.kind);
  return { ...when, hour: hours[Math.max(0, Math.min(hours.length - 1, hours.indexOf(when.hour) + by))] };
}

/**
 * Of the choices that playing would pass through, the one with the most traffic.
 *
 * @param {Data} data @param {Float64Array} network the flow in each step
 * @param {When['kind']} kind @param {number} length of a range
 * @returns {When}
 */
export function busiest(data, network, kind, length) {
  if (kind !== 'range') {
    const hours = hoursOf(data, kind);
    const means = hours.map((hour) => {
      const { steps, days } = periodOf(data, { kind, hour });
      return steps.reduce((sum, step) => sum + (network[step] || 0), 0) / days;
    });
    return { kind, hour: hours[means.indexOf(Math.max(...means))] };
  }
  let [sum, most, from] = [0, -1, 0];
  for (let step = 0; step < data.steps; step++) {
    sum += (network[step] || 0) - (network[step - length] || 0);
    if (step + 1 >= length && sum > most) [most, from] = [sum, step + 1 - length];
  }
  return range(from, from + length);
}

/** @param {Data} data @param {Typical['kind']} kind */
function stepsOn(data, kind) {
  return [...Array(data.steps).keys()].filter((step) => kindOfDay(data, step) === kind && !hasNoData(data)[step]);
}
