import { range } from './data/period.js';

/** @import { Data } from './data/load.js' */
/** @import { When } from './data/period.js' */

/**
 * @typedef {object} State All that the reader has chosen.
 * @property {string} mode "completed" or "measured"
 * @property {When} when
 * @property {When | undefined} against the baseline of a comparison
 * @property {boolean} playing
 * @property {number[]} pick nothing, a zone, or an origin and a destination
 * @property {string} side which of a zone's series is charted: "departures" or "arrivals"
 * @property {string} colour the key of a theme, or "none"
 * @property {number} top how many arrows are drawn
 * @property {boolean} within
 * @property {boolean} merge
 * @property {boolean} names
 * @property {string} base "none", "stored", "osm" or "wms"
 * @property {string} wms
 * @property {string} layers
 * @property {string} tab
 * @property {number[]} cell the zone and the day that are chosen in the grid of the data's health
 * @property {string[]} fixes the corrections made there
 * @property {number[]} camera longitude, latitude and zoom; nothing until the map is moved
 *
 * @typedef {(change: Partial<State>) => void} Update
 */

export const ARROW_COUNTS = [0, 10, 25, 50, 100, 250, 500, 1000, 2500];

/** @param {Data} data @returns {State} */
export function defaults(data) {
  return {
    mode: data.completed ? 'completed' : 'measured',
    when: range(0, data.steps),
    against: undefined,
    playing: false,
    pick: [],
    side: 'departures',
    colour: 'none',
    top: innerWidth < 600 ? 50 : data.ids.length > 100 ? 250 : 100,
    within: true,
    merge: true,
    // Codes, such as those of grid cells, would only clutter the map.
    names: data.names.filter((name) => !/\p{L}{2}/u.test(name)).length < data.ids.length / 2,
    base: data.basemap ? 'stored' : 'none',
    wms: '',
    layers: '',
    tab: 'explore',
    cell: [],
    fixes: [],
    camera: [],
  };
}
