/** The buttons over the timeline: play, step, and the kind of time. */

import { busiest, hourOf, hoursOf, isWhole, range, shifted } from '../data/period.js';
import { part, radios } from '../ui/dom.js';
import { count, duration, percent, timeName, unit } from '../ui/words.js';

/** @import { Data } from '../data/load.js' */
/** @import { When } from '../data/period.js' */
/** @import { Update } from '../state.js' */
/** @import { View } from '../view.js' */

const FRAME_MILLISECONDS = 400;

/** @param {Data} data @param {Update} update */
export function timeControls(data, update) {
  /** @type {View} */
  let view;

  let timer = 0;

  /** @param {number} by @returns {When} round and round */
  function moved(by) {
    const { when } = view.state;
    if (isWhole(data, when)) return range(0, 1);
    const next = shifted(data, when, by);
    return JSON.stringify(next) === JSON.stringify(when) ? shifted(data, when, -by * Infinity) : next;
  }

  function play() {
    update({ when: moved(1), playing: true });
    timer = setTimeout(play, FRAME_MILLISECONDS);
  }

  /** @param {string} kind @returns {When} */
  function timeOfKind(kind) {
    if (kind !== 'weekday' && kind !== 'weekend') return range(0, data.steps);
    const { when } = view.state;
    const hour = when.kind !== 'range' ? when.hour : when.to - when.from === 1 ? hourOf(data, when.from) : -1;
    return hoursOf(data, kind).includes(hour) ? { kind, hour } : busiest(data, view.network.flow, kind, 0);
  }

  const showKind = radios('kind', (kind) => update({ when: timeOfKind(kind) }));
  const possible = [
    'all',
    .../** @type {const} */ (['weekday', 'weekend']).filter((kind) => hoursOf(data, kind).length > 0),
  ];
  part('earlier').addEventListener('click', () => update({ when: moved(-1) }));
  part('later').addEventListener('click', () => update({ when: moved(1) }));
  part('play').addEventListener('click', () => (view.state.playing ? update({ playing: false }) : play()));
  part('timeline-title').textContent = `All ${unit(data)}s per ${duration(data.stepLength)}`;

  return (/** @type {View} */ next) => {
    view = next;
    const { when, playing } = view.state;
    if (!playing) clearTimeout(timer);
    showKind(isWhole(data, when) ? 'all' : when.kind, (kind) => possible.includes(kind));
    part('play').setAttribute('aria-label', playing ? 'Pause' : 'Play');
    part('time-name').textContent = timeName(data, when);
    part('time-note').textContent = timeNote(view);
  };
}

/** @param {View} view */
export function timeNote({ data, state, period }) {
  const zone = `Time zone ${data.report.time.timezone}`;
  if (state.when.kind !== 'range') return `${zone} · mean of ${count(period.days, 'day')}`;
  const lacking = 1 - period.steps.length / (state.when.to - state.when.from);
  return lacking > 0 ? `${zone} · no data for ${lacking < 1 ? `${percent(lacking)} of ` : ''}this time` : zone;
}
