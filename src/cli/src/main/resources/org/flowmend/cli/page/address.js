/** Keeps the state in the address, after the #. What cannot be understood there keeps its default. */

import { themesOf } from './data/colouring.js';
import { hoursOf, isWhole, range } from './data/period.js';
import { ARROW_COUNTS, defaults } from './state.js';

/** @import { Data } from './data/load.js' */
/** @import { When } from './data/period.js' */
/** @import { State } from './state.js' */

const PLAIN = /** @type {const} */ ([
  'mode',
  'side',
  'colour',
  'top',
  'within',
  'merge',
  'names',
  'base',
  'wms',
  'layers',
  'tab',
  'camera',
]);
const PICK_NAMES = [[], ['zone'], ['origin', 'destination']];

/** @param {Data} data @param {State} state */
export function addressOf(data, state) {
  const usual = defaults(data);
  const fields = new URLSearchParams();
  if (state.when.kind !== 'range') {
    fields.set(state.when.kind, String(state.when.hour));
  } else if (!isWhole(data, state.when)) {
    fields.set('from', instant(data.bounds[state.when.from]));
    fields.set('to', instant(data.bounds[state.when.to]));
  }
  PICK_NAMES[state.pick.length].forEach((name, i) => fields.set(name, data.ids[state.pick[i]]));
  for (const name of PLAIN) {
    if (String(state[name]) !== String(usual[name])) fields.set(name, String(state[name]));
  }
  return `#${String(fields).replaceAll('%3A', ':').replaceAll('%2C', ',')}`;
}

/** @param {Data} data @param {string} hash @returns {State} */
export function stateAt(data, hash) {
  const usual = defaults(data);
  const fields = new URLSearchParams(hash.slice(1));
  /** @type {<K extends keyof State>(name: K, choices: State[K][]) => State[K]} */
  const oneOf = (name, choices) => choices.find((choice) => String(choice) === fields.get(name)) ?? usual[name];
  const picks = PICK_NAMES.map((names) => names.map((name) => data.ids.findIndex((id) => id === fields.get(name))));
  const camera = (fields.get('camera') ?? '').split(',').map(Number);
  const themes = themesOf(data).map(({ key }) => key);
  return {
    mode: oneOf('mode', ['measured']),
    when: whenAt(data, fields) ?? usual.when,
    playing: false,
    pick: picks.findLast((zones) => !zones.includes(-1)) ?? [],
    side: oneOf('side', ['arrivals']),
    colour: oneOf('colour', themes),
    top: oneOf('top', ARROW_COUNTS),
    within: oneOf('within', [true, false]),
    merge: oneOf('merge', [true, false]),
    names: oneOf('names', [true, false]),
    base: oneOf('base', ['osm', 'wms']),
    wms: fields.get('wms') ?? '',
    layers: fields.get('layers') ?? '',
    tab: oneOf('tab', ['settings', 'trust']),
    camera: camera.length === 3 && camera.every(Number.isFinite) && Math.abs(camera[1]) < 90 ? camera : [],
  };
}

/** As flows.csv writes it. @param {number} time */
export function instant(time) {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

/** @param {Data} data @param {URLSearchParams} fields @returns {When | undefined} */
function whenAt(data, fields) {
  for (const kind of /** @type {const} */ (['weekday', 'weekend'])) {
    const hour = hoursOf(data, kind).find((own) => String(own) === fields.get(kind));
    if (hour !== undefined) return { kind, hour };
  }
  const [from, to] = ['from', 'to'].map((name) => data.bounds.indexOf(Date.parse(fields.get(name) ?? '')));
  return from >= 0 && to > from ? range(from, to) : undefined;
}
