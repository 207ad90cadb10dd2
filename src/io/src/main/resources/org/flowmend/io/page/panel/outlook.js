/** The tab of what the model says beyond the counts: the effect of each change, the forecast and the weather. */

import { position } from '../data/gaps.js';
import { firstSteps } from '../health/days.js';
import { fill, make, part } from '../ui/dom.js';
import { CHANGES, FILLED, FONT, MEASURED, MUTED } from '../ui/palette.js';
import { amount, compact, dayAndMonth, span } from '../ui/words.js';
import { note, section, table } from './pieces.js';

/** @import { Data, Forecast, Impact } from '../data/load.js' */

const ZONES_LISTED = 10;

/** @param {Data} data */
export function outlook(data) {
  const { changes = [], forecast, conditions } = data.report;
  const lessons = conditions?.lessons ?? [];
  part('tab-outlook').hidden = changes.length + lessons.length === 0 && !forecast;
  fill(
    part('outlook'),
    ...changes.map((change) => section(change.name, ...effect(data, change))),
    forecast && section('Forecast', ...coming(data, forecast)),
    lessons.length > 0 && section('The weather', ...lessons.map((words) => make('p', {}, words))),
  );
}

/** @param {Data} data @param {Impact} change */
function effect(data, change) {
  const clocks = firstSteps(data).map((step) => data.clocks[step]);
  const sentence = change.story.slice(change.name.length + 2);
  const [from, to] = [change.start, change.end].map(
    (time) => data.clocks[Math.round(position(data, Date.parse(time)))],
  );
  const expected = change.expected_by_day.map((trips, day) =>
    clocks[day + 1] > from && clocks[day] < to ? trips : null,
  );
  return [
    make('p', {}, sentence.charAt(0).toUpperCase() + sentence.slice(1)),
    // A page that adds up several days into a step has no day to draw these on.
    clocks.length === change.observed_by_day.length + 1 &&
      lines(clocks.slice(0, -1), [
        ['Counted', MEASURED, change.observed_by_day],
        ['Expected without it', FILLED, expected],
      ]),
  ];
}

/** @param {Data} data @param {Forecast} forecast */
function coming(data, forecast) {
  const offset = data.clocks[data.steps] - data.bounds[data.steps];
  // The clock may change in the days ahead, so a day is named by its middle.
  const clock = (/** @type {{start: string, end: string}} */ { start, end }) =>
    Math.floor(((Date.parse(start) + Date.parse(end)) / 2 + offset) / 86_400_000) * 86_400_000;
  const range = (/** @type {{trips: number, low: number, high: number}} */ { trips, low, high }) => [
    amount(trips),
    `${amount(low)}–${amount(high)}`,
  ];
  const busiest = [...forecast.zones].sort((a, b) => b.trips - a.trips).slice(0, ZONES_LISTED);
  return [
    make('p', {}, forecast.words),
    forecast.days.length > 1 &&
      lines(forecast.days.map(clock), [
        ['Forecast', CHANGES.more, forecast.days.map(({ trips }) => trips)],
        ['90% range', MUTED, forecast.days.map(({ low }) => low)],
        ['', MUTED, forecast.days.map(({ high }) => high)],
      ]),
    table(
      forecast.days.map((day) => [span(clock(day), clock(day) + 86_400_000), ...range(day)]),
      ['Forecast', '90% range'],
    ),
    note('Departures from the busiest zones, over all of those days:'),
    table(
      busiest.map((zone) => [data.names[data.ids.indexOf(zone.zone)], ...range(zone)]),
      ['Forecast', '90% range'],
    ),
  ];
}

/** A small chart by day. All but the first line are dashed. @param {number[]} clocks @param {[string, string, (number | null)[]][]} all */
function lines(clocks, all) {
  const element = make('div', { class: 'lines', role: 'img', 'aria-label': all.map(([name]) => name).join(', ') });
  const axis = { stroke: MUTED, font: `11px ${FONT}`, ticks: { show: false }, grid: { width: 1, stroke: '#e9edf1' } };
  const graph = new uPlot(
    {
      width: 300,
      height: 150,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: (_, __, most) => [0, 1.05 * most] } },
      axes: [
        {
          ...axis,
          size: 24,
          space: 60,
          incrs: [1, 2, 7, 14, 28, 91, 364],
          values: (_, days) => days.map((day) => dayAndMonth(clocks[day])),
        },
        { ...axis, size: 42, values: (_, values) => values.map(compact) },
      ],
      series: [
        {},
        ...all.map(([, stroke], at) => ({
          stroke,
          width: 2,
          dash: at > 0 ? [5, 3] : [],
          points: { show: clocks.length < 15 },
        })),
      ],
    },
    [[...clocks.keys()], ...all.map(([, , values]) => values)],
    element,
  );
  new ResizeObserver(
    () => element.clientWidth > 0 && graph.setSize({ width: element.clientWidth, height: 150 }),
  ).observe(element);
  const keys = all
    .filter(([name]) => name)
    .map(([name, colour]) => make('li', {}, make('i', { style: `background: ${colour}` }), name));
  return make('div', {}, element, make('ul', { class: 'keys' }, ...keys));
}
