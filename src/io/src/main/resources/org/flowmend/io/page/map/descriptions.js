/** What the pointer is over, in words. */

import { shareFilled } from '../data/sums.js';
import { amount, count, percent, signed, unit } from '../ui/words.js';

/** @import { Colouring } from '../data/colouring.js' */
/** @import { Group } from '../data/groups.js' */
/** @import { Amount } from '../data/sums.js' */
/** @import { View } from '../view.js' */
/** @import { Mark } from './scene.js' */

/** @param {View} view @param {Mark} mark */
export function aboutMark(view, { from, to, amount: sum, value, change }) {
  const name = (/** @type {Group} */ { zones }) =>
    view.data.names[zones[0]] + (zones.length > 1 ? ` and ${zones.length - 1} more` : '');
  return [
    from === to ? `Within ${name(from)}` : `${name(from)} → ${name(to)}`,
    ...(change
      ? [
          `${amount(change.now)} against ${amount(change.before)}`,
          `${signed(change.difference)} ± ${amount(change.margin)}`,
        ]
      : [count(value, unit(view.data)) + filledNote(view, sum)]),
    ...(from.zones.length + to.zones.length > 2 ? ['Click to zoom in'] : []),
  ];
}

/** @param {View} view @param {number} zone @param {Colouring | undefined} colouring */
export function aboutZone(view, zone, colouring) {
  const line = (/** @type {string} */ name, /** @type {Amount} */ sum) =>
    `${name}: ${amount(sum[view.field])}${filledNote(view, sum)}`;
  const lines = [
    view.data.names[zone],
    line('Departures', view.departures[zone]),
    line('Arrivals', view.arrivals[zone]),
  ];
  if (colouring && !['departures', 'arrivals'].includes(colouring.theme.key)) {
    lines.push(`${colouring.theme.name}: ${colouring.theme.write(colouring.values[zone])}`);
  }
  return lines;
}

/** @param {View} view @param {Amount} sum */
function filledNote(view, sum) {
  return view.field === 'flow' && sum.filled > 0 ? `, ${percent(shareFilled(sum))} filled in` : '';
}
