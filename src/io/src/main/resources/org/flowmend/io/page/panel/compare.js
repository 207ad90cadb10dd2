/** The tab that holds the chosen time against a baseline. */

import { change } from '../data/compare.js';
import { marksByStep } from '../data/days.js';
import { button, fill, make, part } from '../ui/dom.js';
import { amount, capital, count, pairName, percent, signed, timeName, unit } from '../ui/words.js';
import { note, section, table } from './pieces.js';

/** @import { PairChange } from '../data/compare.js' */
/** @import { Day } from '../data/load.js' */
/** @import { Update } from '../state.js' */
/** @import { Baseline, View } from '../view.js' */

const LISTED = 6;

/** @param {Update} update */
export function compare(update) {
  /** @type {View | undefined} */
  let shown;
  part('keep-baseline').addEventListener('click', () => update({ against: shown?.state.when }));
  part('drop-baseline').addEventListener('click', () => {
    update({ against: undefined });
    part('keep-baseline').focus();
  });

  return (/** @type {View} */ view) => {
    shown = view;
    if (view.state.tab !== 'compare') return;
    part('drop-baseline').hidden = !view.baseline;
    fill(part('changes'), ...(view.baseline ? changes(view, view.baseline, update) : []));
  };
}

/** @param {View} view @param {Baseline} baseline @param {Update} update */
function changes(view, baseline, update) {
  const { data, state, field } = view;
  const whole = change(view.total, baseline.total, field, baseline.scales, true);
  const marks = [view.period, baseline.period].map(({ steps }) => [
    ...new Set(steps.flatMap((step) => marksByStep(data)[step])),
  ]);
  const named = (/** @type {Day[]} */ days, /** @type {string} */ time) =>
    days.length > 0 &&
    note(
      `${time} has ${['holiday', 'weather']
        .map((kind) => [kind, days.filter((day) => day.kind === kind).length])
        .filter(([, size]) => size)
        .map(([kind, size]) =>
          kind === 'holiday' ? count(Number(size), 'holiday') : `${count(Number(size), 'day')} of notable weather`,
        )
        .join(' and ')}, which may explain a difference.`,
    );
  const share = `${whole.difference < 0 ? '−' : '+'}${percent(Math.abs(whole.difference) / whole.before)}`;
  const unclear = baseline.changes.filter(({ verdict }) => verdict === 'unclear').length;
  const list = (/** @type {string} */ title, /** @type {PairChange['verdict']} */ kind) => {
    const own = baseline.changes.filter(({ verdict }) => verdict === kind).slice(0, LISTED);
    const row = (/** @type {PairChange} */ { origin, destination, difference, margin }) =>
      button(
        {},
        () => update({ pick: [origin, destination] }),
        make('span', { class: 'name' }, pairName(data, origin, destination)),
        make('small', {}, `± ${amount(margin)}`),
        make('span', { class: `value ${kind}-than` }, signed(difference)),
      );
    const items = own.map((one) => make('li', {}, row(one)));
    return section(title, own.length > 0 ? make('ol', { class: 'ranking' }, ...items) : note('None is beyond doubt.'));
  };
  return [
    section(
      `${capital(unit(data))}s in the whole network`,
      table([
        [timeName(data, state.when), amount(whole.now)],
        [`Baseline: ${timeName(data, baseline.when)}`, amount(whole.before)],
        ['Difference', `${signed(whole.difference)}${whole.before > 0 ? ` (${share})` : ''}`],
      ]),
      Math.abs(baseline.stretch - 1) > 1e-9 &&
        note('The baseline is scaled to the traffic that is usual in the chosen time.'),
      named(marks[0], 'The chosen time'),
      named(marks[1], 'The baseline'),
      whole.verdict === 'unclear' && note(`That is inside the uncertainty of ± ${amount(whole.margin)}.`),
    ),
    list('Largest gains', 'more'),
    list('Largest losses', 'fewer'),
    note(
      `For ${amount(unclear)} of ${count(baseline.changes.length, 'flow')}, chance, the way ordinary days differ and the error of the estimates could explain the difference. They are grey on the map.`,
    ),
  ];
}
