/** What the zones can be coloured by, and the classes that this gives. */

import { DIVERGING, GREENS, ORANGES } from '../ui/palette.js';
import { amount, decimals, percent, signed } from '../ui/words.js';
import { FILLED_STEPS, shareFilled, total } from './sums.js';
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
 * @property {boolean} [diverging] whether the classes lie evenly around zero
 *
 * @typedef {object} Colouring
 * @property {Theme} theme
 * @property {number[]} values by zone
 * @property {(string | undefined)[]} colours by zone
 * @property {{colour: string, label: string}[]} classes
 */

/** Arrivals less departures. @param {View} view @param {number} zone */
export function netInflow({ arrivals, departures, field }, zone) {
  return arrivals[zone][field] - departures[zone][field];
}

/** @param {Data} data @returns {Theme[]} */
export function themesOf({ completed, urban }) {
  /** @type {Theme[]} */
  const themes = [
    { key: 'departures', name: 'Departures', value: (view, zone) => view.departures[zone][view.field], write: amount },
    { key: 'arrivals', name: 'Arrivals', value: (view, zone) => view.arrivals[zone][view.field], write: amount },
    { key: 'net', name: 'Net inflow', value: netInflow, write: signed, diverging: true },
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
      breaks: FILLED_STEPS,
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
  const { edges, ramp } = scaleOf(theme, known);
  const breaks = edges.slice(1, -1);
  const classes = edges.slice(1).map((to, i) => ({
    colour: ramp[Math.round((i * (ramp.length - 1)) / Math.max(1, breaks.length))],
    label: [...new Set([edges[i], to].map(theme.write))].join(theme.diverging ? ' to ' : ' – '),
  }));
  const colours = values.map((value) =>
    Number.isNaN(value) ? undefined : classes[breaks.filter((edge) => value >= edge).length].colour,
  );
  return { theme, values, colours, classes };
}

/** The edges of the classes, and their colours. @param {Theme} theme @param {number[]} sorted */
function scaleOf({ breaks, diverging, write }, sorted) {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (breaks) return { edges: [0, ...breaks, 1], ramp: ORANGES };
  if (!diverging) return { edges: [least, ...quantiles(sorted, write), most], ramp: GREENS };
  const reach = Math.max(-least, most) || 1;
  return { edges: [-1, -0.4, -0.1, 0.1, 0.4, 1].map((share) => share * reach), ramp: DIVERGING };
}

/** Of the values above the least, which is often a crowd of zeros. @param {number[]} sorted @param {Theme['write']} write */
function quantiles(sorted, write) {
  const above = sorted.filter((value) => write(value) !== write(sorted[0]));
  const edges = above.length === 0 ? [] : [1, 2, 3, 4].map((fifth) => above[Math.floor((fifth * above.length) / 5)]);
  return edges.filter((edge, i) => i === 0 || write(edge) !== write(edges[i - 1]));
}
