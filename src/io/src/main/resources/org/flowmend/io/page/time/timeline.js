/** The network's total through time, on which the reader chooses a step or a range. */

import { lastsThroughout, stretches, zonesOf } from '../data/gaps.js';
import { isWhole, range, shifted } from '../data/period.js';
import { part } from '../ui/dom.js';
import { timeName } from '../ui/words.js';
import { chart } from './chart.js';

/** @import { Data } from '../data/load.js' */
/** @import { When } from '../data/period.js' */
/** @import { Update } from '../state.js' */
/** @import { View } from '../view.js' */

/** A press that moves fewer pixels than this is a click. */
const DRAG = 4;

/** @param {View} first @param {Update} update */
export function timeline({ data, state }, update) {
  const element = part('timeline');
  const graph = chart(element, data, false);
  const passing = data.gaps.filter((gap) => !lastsThroughout(data, gap) && !(Number(gap.kept) >= 1));
  const [gaps, partGaps] = [true, false].map((network) =>
    stretches(
      data,
      passing.filter((gap) => (zonesOf(gap).length === 0) === network),
    ),
  );
  part('key-gap').hidden = gaps.length === 0;
  part('key-part-gap').hidden = partGaps.length === 0;
  for (const kind of ['holiday', 'weather'])
    part(`key-${kind}`).hidden = !data.report.conditions?.days?.some((day) => day.kind === kind);
  let { when } = state;
  /** @type {{x: number, step: number} | undefined} */
  let press;

  graph.surface.addEventListener('pointerdown', (event) => {
    press = { x: event.clientX, step: graph.stepAt(event) };
    graph.surface.setPointerCapture(event.pointerId);
    update({ when: range(press.step, press.step + 1) });
  });
  graph.surface.addEventListener('pointermove', (event) => {
    if (!press || Math.abs(event.clientX - press.x) < DRAG) return;
    const ends = [press.step, graph.stepAt(event)];
    update({ when: range(Math.min(...ends), Math.max(...ends) + 1) });
  });
  graph.surface.addEventListener('lostpointercapture', () => (press = undefined));
  element.addEventListener('keydown', (event) => {
    const next = afterKey(data, when, event);
    if (!next) return;
    event.preventDefault();
    update({ when: next });
  });
  element.setAttribute('aria-valuemax', String(data.steps - 1));

  return (/** @type {View} */ view) => {
    when = view.state.when;
    const chosen = isWhole(data, when) ? [] : view.period.steps;
    graph.set({
      series: view.network,
      completed: view.field === 'flow',
      gaps,
      partGaps,
      chosen,
      window: [0, data.steps],
    });
    part('key-filled').hidden = view.field !== 'flow' || !data.report.flow.filled;
    element.setAttribute('aria-valuenow', String(when.kind === 'range' ? when.from : view.period.steps[0]));
    element.setAttribute('aria-valuetext', timeName(data, when));
  };
}

/** @param {Data} data @param {When} when @param {KeyboardEvent} event @returns {When | undefined} */
function afterKey(data, when, { key, shiftKey }) {
  const day = Math.max(1, Math.round(86_400_000 / data.stepLength));
  const by = { ArrowLeft: -1, ArrowRight: 1, PageUp: -day, PageDown: day, Home: -Infinity, End: Infinity }[key];
  if (by === undefined) return undefined;
  if (shiftKey && when.kind === 'range') {
    return range(when.from, Math.max(when.from + 1, Math.min(data.steps, when.to + by)));
  }
  if (isWhole(data, when)) return by === Infinity ? range(data.steps - 1, data.steps) : range(0, 1);
  return shifted(data, when, by);
}
