/** The figures and lists that the panels are made of. */

import { shareFilled } from '../data/sums.js';
import { button, make } from '../ui/dom.js';
import { amount, percent } from '../ui/words.js';

/** @import { Amount, PairAmount } from '../data/sums.js' */
/** @import { Update } from '../state.js' */
/** @import { Child } from '../ui/dom.js' */
/** @import { View } from '../view.js' */

/** @param {string} title @param {Child[]} children */
export function section(title, ...children) {
  return make('section', { 'aria-label': title }, make('h3', {}, title), ...children);
}

/** @param {string} text */
export function note(text) {
  return make('p', { class: 'note' }, text);
}

/** @param {number} length as a share of the room @param {number} filled as a share of the length */
export function bar(length, filled) {
  const striped = make('span', { class: 'striped', style: `width: ${100 * filled}%` });
  return make('span', { class: 'bar' }, make('span', { style: `width: ${100 * length}%` }, striped));
}

/**
 * A headline number, and how much of it is an estimate.
 *
 * @param {View} view @param {string} name @param {Amount} sum @param {number[]} interval none when it has none
 * @param {string} why the main cause of the estimate, in words
 */
export function figure({ field }, name, sum, [low, high] = [], why = '') {
  const estimated = field === 'flow' && sum.filled > 0;
  const replaced = sum.observed - (sum.flow - sum.filled);

  const lines = estimated
    ? [
        `${percent(shareFilled(sum))} filled in`,
        Number.isNaN(sum.observed) ? 'None measured' : `${amount(sum.observed)} measured`,
      ]
    : [Number.isNaN(sum[field]) ? 'Not measured' : sum.filled > 0 ? 'Measured, with gaps' : 'As counted'];
  return make(
    'div',
    { class: 'figure', role: 'group', 'aria-label': name },
    make('span', {}, name),
    make('strong', {}, amount(sum[field])),
    bar(sum[field] > 0 ? 1 : 0, estimated ? shareFilled(sum) : 0),
    ...lines.map((line) => make('small', {}, line)),
    estimated && replaced >= 0.5 && make('small', {}, `${amount(replaced)} of those replaced`),
    estimated && low >= 0 && make('small', { class: 'interval' }, `90% range ${amount(low)} to ${amount(high)}`),
    estimated && why !== '' && make('small', {}, why),
  );
}

/**
 * Flows with their bars. Choosing one selects it.
 *
 * @param {View} view @param {Update} update @param {PairAmount[]} pairs busiest first
 * @param {number} most @param {(pair: PairAmount) => string} nameOf
 */
export function ranking({ field }, update, pairs, most, nameOf) {
  const shown = pairs.slice(0, most).filter((pair) => pair[field] > 0);
  const row = (/** @type {PairAmount} */ pair) => {
    const filled = field === 'flow' ? shareFilled(pair) : 0;
    return button(
      { title: nameOf(pair) },
      () => update({ pick: [pair.origin, pair.destination] }),
      make('span', { class: 'name' }, nameOf(pair)),
      make('small', {}, filled > 0 && `${percent(filled)} filled`),
      make('span', { class: 'value' }, amount(pair[field])),
      bar(pair[field] / shown[0][field], filled),
    );
  };
  if (shown.length === 0) return note(field === 'flow' ? 'None at this time.' : 'None was counted at this time.');
  return make('ol', { class: 'ranking' }, ...shown.map((pair) => make('li', {}, row(pair))));
}

/** @param {Child[][]} rows each with its heading first @param {string[]} columns the headings of the others */
export function table(rows, columns = []) {
  const heads = columns.map((name) => make('th', { scope: 'col' }, name));
  const line = (/** @type {Child[]} */ [head, ...cells]) =>
    make('tr', {}, make('th', { scope: 'row' }, head), ...cells.map((cell) => make('td', {}, cell)));
  return make('table', {}, heads.length > 0 && make('tr', {}, make('td'), ...heads), ...rows.map(line));
}
