/** The page as a GeoServer serves it: its data comes from there, and a long period is opened one part at a time. */

import { chosenPart, fromServer } from './data/server.js';
import { make, notify, part } from './ui/dom.js';

/** @import { Source } from './data/server.js' */

const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

/** @param {Source} source */
export function loadServed(source) {
  const { parts, clocks } = source;
  if (parts.length > 2) {
    const choice = document.createElement('select');
    parts.slice(1).forEach((end, at) => {
      choice.add(new Option(`${DAY.format(clocks[parts[at]])} to ${DAY.format(clocks[end] - 1)}`, String(at + 1)));
    });
    choice.selectedIndex = chosenPart(source);
    choice.addEventListener('change', () => location.assign(`?part=${choice.value}`));
    part('subtitle').after(make('label', {}, 'Part of the period ', choice));
    // The address names the part, so that a link still means it when the period has grown.
    history.replaceState(null, '', `?part=${choice.value}${location.hash}`);
  }
  return fromServer(source, (share) => notify(`Reading from the server: ${Math.round(100 * share)}%`));
}
