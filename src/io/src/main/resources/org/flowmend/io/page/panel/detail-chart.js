/** The series of the selected zone or flow, with its 90% band. */

import { stretches, takesPair, zonesOf } from '../data/gaps.js';
import { DAY, isWhole, range } from '../data/period.js';
import { remember } from '../data/remember.js';
import { pairSeries, zoneSeries } from '../data/series.js';
import { isCarried } from '../data/sums.js';
import { chart } from '../time/chart.js';
import { part, radios } from '../ui/dom.js';
import { duration } from '../ui/words.js';

/** @import { Data } from '../data/load.js' */
/** @import { When } from '../data/period.js' */
/** @import { Update } from '../state.js' */
/** @import { View } from '../view.js' */

/** @param {Data} data @param {Update} update */
export function detailChart(data, update) {
  const graph = chart(part('series'), data, true);
  const showSide = radios('side', (side) => update({ side }));
  graph.surface.addEventListener('pointerup', (event) => {
    const step = graph.stepAt(event);
    update({ when: range(step, step + 1) });
  });
  const contentOf = remember((/** @type {number[]} */ [from, to], /** @type {string} */ side) => {
    const lost = data.gaps.filter((gap) =>
      to === undefined ? zonesOf(gap).every((zone) => zone === from) : takesPair(gap, from, to),
    );
    const totals = side === 'arrivals' ? data.arrivals : data.departures;
    const series = to === undefined ? zoneSeries(data, totals, from) : pairSeries(data, from, to);
    return { series, gaps: [], partGaps: stretches(data, lost) };
  });

  return (/** @type {View} */ { state, period, field }) => {
    const { pick, side, when } = state;
    const left = pick.length === 2 && !isCarried(data, pick[0], pick[1]);
    part('detail').hidden = pick.length === 0 || left;
    if (part('detail').hidden) return;
    part('sides').hidden = pick.length !== 1;
    part('series-title').textContent = `Per ${duration(data.stepLength)}`;
    for (const key of ['key-estimate', 'key-band']) part(key).hidden = field !== 'flow';
    showSide(side);
    const chosen = isWhole(data, when) ? [] : period.steps;
    graph.set({ ...contentOf(pick, side), completed: field === 'flow', chosen, window: windowAround(data, when) });
  };
}

/** The chosen range with enough on both sides to compare it with. @param {Data} data @param {When} when */
function windowAround({ steps, stepLength }, when) {
  if (when.kind !== 'range') return [0, steps];
  const usual = Math.min(96, Math.max(28, (3 * DAY) / stepLength));
  const length = Math.min(steps, Math.ceil(Math.max(usual, 2 * (when.to - when.from))));
  const from = Math.max(0, Math.min(steps - length, Math.round((when.from + when.to - length) / 2)));
  return [from, from + length];
}
