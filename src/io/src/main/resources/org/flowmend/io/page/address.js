/** Keeps the state in the address, after the #. What cannot be understood there keeps its default. */

import { themesOf } from './data/colouring.js';
import { hoursOf, isWhole, range } from './data/period.js';
import { CORRECTION } from './health/corrections.js';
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
  'cell',
  'fixes',
  'camera',
]);
const PICK_NAMES = [[], ['zone'], ['origin', 'destination']];

/** @param {Data} data @param {State} state */
export function addressOf(data, state) {
  const usual = defaults(data);
  const fields = new URLSearchParams();
  if (!isWhole(data, state.when)) putWhen(data, fields, '', state.when);
  if (state.against) putWhen(data, fields, 'against-', state.against);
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
    when: whenAt(data, fields, '') ?? usual.when,
    against: whenAt(data, fields, 'against-'),
    playing: false,
    pick: picks.findLast((zones) => !zones.includes(-1)) ?? [],
    side: oneOf('side', ['arrivals']),
    colour: oneOf('colour', themes),
    top: oneOf('top', ARROW_COUNTS),
    within: oneOf('within', [true, false]),
    merge: oneOf('merge', [true, false]),
    names: oneOf('names', [true, false]),
    base: oneOf('base', ['none', 'osm', 'wms']),
    wms: fields.get('wms') ?? '',
    layers: fields.get('layers') ?? '',
    tab: oneOf('tab', ['settings', 'compare', 'outlook', 'health', 'trust']),
    cell:
      /^\d+,\d+$/
        .exec(fields.get('cell') ?? '')?.[0]
        .split(',')
        .map(Number) ?? [],
    fixes: (fields.get('fixes') ?? '').split(',').filter((word) => CORRECTION.test(word)),
    camera: camera.length === 3 && camera.every(Number.isFinite) && Math.abs(camera[1]) < 90 ? camera : [],
  };
}

/** As flows.csv writes it. @param {number} time */
export function instant(time) {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

/** @param {Data} data @param {URLSearchParams} fields @param {string} prefix @param {When} when */
function putWhen(data, fields, prefix, when) {
  if (when.kind === 'range') {
    fields.set(`${prefix}from`, instant(data.bounds[when.from]));
    fields.set(`${prefix}to`, instant(data.bounds[when.to]));
  } else {
    fields.set(prefix + when.kind, String(when.hour));
  }
}

/** @param {Data} data @param {URLSearchParams} fields @param {string} prefix @returns {When | undefined} */
function whenAt(data, fields, prefix) {
  for (const kind of /** @type {const} */ (['weekday', 'weekend'])) {
    const hour = hoursOf(data, kind).find((own) => String(own) === fields.get(prefix + kind));
    if (hour !== undefined) return { kind, hour };
  }
  const [from, to] = ['from', 'to'].map((name) => data.bounds.indexOf(Date.parse(fields.get(prefix + name) ?? '')));
  return from >= 0 && to > from ? range(from, to) : undefined;
}
