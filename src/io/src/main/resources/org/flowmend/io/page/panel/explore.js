/** The first tab: the whole network, or the selected zone or flow. */

import { netInflow } from '../data/colouring.js';
import { pairEstimates, zoneInterval } from '../data/interval.js';
import { isCarried, noRows, withZeros } from '../data/sums.js';
import { FEATURES } from '../data/urban.js';
import { button, control, fill, make, part } from '../ui/dom.js';
import { capital, CAUSES, pairName, signed, timeName, unit } from '../ui/words.js';
import { detailChart } from './detail-chart.js';
import { figure, note, ranking, section, table } from './pieces.js';
import { sizeNotes } from './trust.js';

/** @import { Columns, Data } from '../data/load.js' */
/** @import { PairAmount } from '../data/sums.js' */
/** @import { Update } from '../state.js' */
/** @import { Child } from '../ui/dom.js' */
/** @import { View } from '../view.js' */

/** @typedef {{title: string, figures: Child[], lists: Child[]}} Contents */

/** @param {Data} data @param {Update} update */
export function explore(data, update) {
  const finder = control('finder', HTMLSelectElement);
  finder.append(...data.names.map((id, own) => new Option(id, String(own))));
  finder.addEventListener('change', () => update({ pick: finder.value === '' ? [] : [Number(finder.value)] }));
  part('unpick').addEventListener('click', () => {
    update({ pick: [] });
    finder.focus();
  });
  const showChart = detailChart(data, update);

  return (/** @type {View} */ view) => {
    const { pick, when, tab } = view.state;
    if (tab !== 'explore') return;
    const hadFocus = part('lists').contains(document.activeElement);
    const { title, figures, lists } = [network, zone, flow][pick.length](view, update);
    finder.value = pick.length === 1 ? String(pick[0]) : '';
    part('unpick').hidden = pick.length === 0;
    part('subject').textContent = title;
    part('subject-time').textContent = timeName(data, when);
    fill(part('figures'), ...figures);
    fill(part('lists'), ...lists);
    showChart(view);
    if (hadFocus) part('subject').focus();
  };
}

/** @param {View} view @param {Update} update @returns {Contents} */
function network(view, update) {
  const { data } = view;
  const name = (/** @type {PairAmount} */ pair) => pairName(data, pair.origin, pair.destination);
  return {
    title: 'The whole network',
    figures: [figure(view, `${capital(unit(data))}s`, view.total)],
    lists: [...sizeNotes(data).map(note), section('Busiest flows', ranking(view, update, view.pairs, 10, name))],
  };
}

/** @param {View} view @param {Update} update @returns {Contents} */
function zone(view, update) {
  const { data, state } = view;
  const [own] = state.pick;
  const interval = (/** @type {Columns} */ totals) => zoneInterval(data, totals, own, view.period);
  return {
    title: data.names[own],
    figures: [
      figure(view, 'Departures', view.departures[own], interval(data.departures)),
      figure(view, 'Arrivals', view.arrivals[own], interval(data.arrivals)),
    ],
    lists: [
      neverMeasured(view),
      note(`Net inflow, which is arrivals less departures: ${signed(netInflow(view, own))}`),
      ...sizeNotes(data).map(note),
      partners(view, update, 'Main destinations', 'origin', own),
      partners(view, update, 'Main origins', 'destination', own),
      urbanFeatures(view, [own]),
    ],
  };
}

/** @param {View} view @param {Update} update @returns {Contents} */
function flow(view, update) {
  const { data, state, period } = view;
  const [origin, destination] = state.pick;
  const title = pairName(data, origin, destination);
  const ends = [...new Set(state.pick)];
  const sumOf = (/** @type {number} */ from, /** @type {number} */ to) =>
    withZeros(
      data,
      period,
      view.pairs.find((pair) => pair.origin === from && pair.destination === to) ?? noRows(from, to),
    );
  const sum = sumOf(origin, destination);
  const estimate = pairEstimates(data, period)(origin, destination);

  return {
    title,
    figures: isCarried(data, origin, destination)
      ? [
          figure(view, `${capital(unit(data))}s`, sum, estimate.ends, CAUSES[estimate.cause]),
          ends.length > 1 &&
            isCarried(data, destination, origin) &&
            figure(view, 'The other way', sumOf(destination, origin)),
        ]
      : [note('This flow is too quiet to be among those that the page carries.')],
    lists: [
      neverMeasured(view),
      make(
        'p',
        { class: 'links' },
        ...ends.map((end) => button({}, () => update({ pick: [end] }), `Show ${data.names[end]}`)),
      ),
      partners(view, update, `Main destinations from ${data.names[origin]}`, 'origin', origin),
      partners(view, update, `Main origins of ${data.names[destination]}`, 'destination', destination),
      urbanFeatures(view, ends),
    ],
  };
}

/** @param {View} view @param {Update} update @param {string} title @param {'origin' | 'destination'} end @param {number} own the zone at that end */
function partners(view, update, title, end, own) {
  const name = (/** @type {PairAmount} */ { origin, destination }) =>
    origin === destination ? 'Within the zone' : view.data.names[origin === own ? destination : origin];
  return section(
    title,
    ranking(
      view,
      update,
      view.pairs.filter((pair) => pair[end] === own),
      5,
      name,
    ),
  );
}

/** @param {View} view */
function neverMeasured({ data, state }) {
  const modelled = data.report.never_measured;
  const id = state.pick.map((own) => data.ids[own]).find((own) => modelled?.zones.includes(own));
  return (
    id !== undefined &&
    make('p', { class: 'caution' }, `${id} was never measured. Its flows are modelled from ${modelled?.basis}.`)
  );
}

/** @param {View} view @param {number[]} zones */
function urbanFeatures({ data }, zones) {
  if (data.urban.length === 0) return section('Urban features', note('No points of interest were given.'));
  const rows = FEATURES.map(({ key, name, meaning, write }) => [
    make('span', {}, name, make('small', {}, meaning)),
    ...zones.map((own) => write(data.urban[own][key])),
  ]);
  return section('Urban features', table(rows, zones.length > 1 ? ['From', 'To'] : []));
}
