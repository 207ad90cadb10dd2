/** What the engine has learnt of the days: the weekend, the holidays and the weather. */

import { position } from './gaps.js';
import { remember } from './remember.js';

/** @import { Data, Day } from './load.js' */

/** By step, the holidays and the notable weather that it lies in. */
export const marksByStep = remember((/** @type {Data} */ data) => {
  const marks = Array.from({ length: data.steps }, () => /** @type {Day[]} */ ([]));
  for (const day of data.report.conditions?.days ?? []) {
    const [from, to] = [day.start, day.end].map((time) => Math.round(position(data, Date.parse(time))));
    for (let step = from; step < to; step++) marks[step].push(day);
  }
  return marks;
});

/** A holiday on a working day is of neither kind. @param {Data} data @param {number} step */
export function kindOfDay(data, step) {
  const weekday = (new Date(data.clocks[step]).getUTCDay() + 6) % 7;
  if ((data.report.conditions?.weekend ?? [5, 6]).includes(weekday)) return 'weekend';
  return marksByStep(data)[step].some(({ kind }) => kind === 'holiday') ? 'holiday' : 'weekday';
}
