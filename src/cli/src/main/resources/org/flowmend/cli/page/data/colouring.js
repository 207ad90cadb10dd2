/** What the zones can be coloured by, and the classes that this gives. */

import { GREENS, ORANGES } from '../ui/palette.js';
import { amount, decimals, percent } from '../ui/words.js';
import { shareFilled, total } from './sums.js';
import { FEATURES, similarity } from './urban.js';

/** @import { Data } from './load.js' */
/** @import { View } from '../view.js' */

/**
 * @typedef {object} Theme
 * @property {string} key
 * @property {string} name
 * @property {(view: View, zone: number) => number} value NaN when there is none
 * @property {(value: number) => string} write
 * @property {number[]} [breaks] fixed ones, in place of quantiles
 *
 * @typedef {object} Colouring
 * @property {Theme} theme
 * @property {number[]} values by zone
 * @property {(string | undefined)[]} colours by zone
 * @property {{colour: string, label: string}[]} classes
 */

/** @param {Data} data @returns {Theme[]} */
export function themesOf({ completed, urban }) {
  /** @type {Theme[]} */
  const themes = [
    { key: 'departures', name: 'Departures', value: (view, zone) => view.departures[zone][view.field], write: amount },
    { key: 'arrivals', name: 'Arrivals', value: (view, zone) => view.arrivals[zone][view.field], write: amount },
  ];
  if (completed) {
    themes.push({
      key: 'filled',
      name: 'Share filled in',
      value: (view, zone) => {
        const both = total([view.departures[zone], view.arrivals[zone]]);
        return both.flow > 0 ? shareFilled(both) : NaN;
      },
      write: percent,
      breaks: [0.01, 0.1, 0.25, 0.5],
    });
  }
  if (urban.length > 0) {
    themes.push(
      ...FEATURES.map(
        ({ key, name, write }) => /** @type {Theme} */ ({ key, name, write, value: (_, zone) => urban[zone][key] }),
      ),
      {
        key: 'similarity',
        name: 'Similarity to the selected zone',
        value: ({ state }, zone) => (state.pick.length === 1 ? similarity(urban[state.pick[0]], urban[zone]) : NaN),
        write: (value) => decimals(value, 4),
      },
    );
  }
  return themes;
}

/** @param {View} view @returns {Colouring | undefined} */
export function colouringOf(view) {
  const theme = themesOf(view.data).find(({ key }) => key === view.state.colour);
  if (!theme) return undefined;
  const values = view.data.ids.map((_, zone) => theme.value(view, zone));
  const known = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  if (known.length === 0) return { theme, values, colours: values.map(() => undefined), classes: [] };
  const breaks = theme.breaks ?? quantiles(known, theme.write);
  const ramp = theme.breaks ? ORANGES : GREENS;
  const edges = theme.breaks ? [0, ...breaks, 1] : [known[0], ...breaks, known[known.length - 1]];
  const classes = edges.slice(1).map((to, i) => ({
    colour: ramp[Math.round((i * (ramp.length - 1)) / Math.max(1, breaks.length))],
    label: [...new Set([edges[i], to].map(theme.write))].join(' – '),
  }));
  const colours = values.map((value) =>
    Number.isNaN(value) ? undefined : classes[breaks.filter((edge) => value >= edge).length].colour,
  );
  return { theme, values, colours, classes };
}

/** Of the values above the least, which is often a crowd of zeros. @param {number[]} sorted @param {Theme['write']} write */
function quantiles(sorted, write) {
  const above = sorted.filter((value) => write(value) !== write(sorted[0]));
  const edges = above.length === 0 ? [] : [1, 2, 3, 4].map((fifth) => above[Math.floor((fifth * above.length) / 5)]);
  return edges.filter((edge, i) => i === 0 || write(edge) !== write(edges[i - 1]));
}
