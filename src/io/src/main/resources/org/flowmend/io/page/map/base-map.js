/** The base map of tiles, which is the only thing that the page ever fetches. */

import { remember } from '../data/remember.js';
import { notify } from '../ui/dom.js';

/** @import { Data } from '../data/load.js' */
/** @import { State } from '../state.js' */

/** @param {string} address */
export function isWebAddress(address) {
  return URL.canParse(address) && ['http:', 'https:'].includes(new URL(address).protocol);
}

/** @param {State} state */
export function hasBaseMap({ base, wms, layers }) {
  return base === 'osm' || (base === 'wms' && isWebAddress(wms) && layers !== '');
}

/** @param {State} state @param {Data} data @returns {string} no text without a base map */
export function creditOf(state, data) {
  if (state.base === 'stored') return data.basemap?.credit ?? '';
  if (!hasBaseMap(state)) return '';
  return state.base === 'osm' ? '© OpenStreetMap contributors' : `Base map: ${new URL(state.wms).host}`;
}

export function baseMap() {
  const layer = new ol.layer.Tile({ className: 'base' });

  /** @param {import('ol/source/Tile.js').default} source @param {() => void} onFailure when tiles fail before any has come */
  function use(source, onFailure) {
    let works = false;
    source.on('tileloadend', () => {
      if (!works && layer.getSource() === source) notify('');
      works = true;
    });
    source.on('tileloaderror', () => !works && layer.getSource() === source && onFailure());
    layer.setSource(source);
  }

  const choose = remember((/** @type {string} */ base, /** @type {string} */ url, /** @type {string} */ layers) => {
    const failed = () => notify('The base map could not be loaded. Check the connection, or turn it off under Map.');
    const wms = (/** @type {string | undefined} */ crossOrigin) =>
      new ol.source.TileWMS({ url, params: { LAYERS: layers }, crossOrigin });
    if (layer.getSource()) notify('');
    layer.setSource(null);
    if (base === 'osm') use(new ol.source.OSM(), failed);
    // A server that does not allow other origins can still be shown, though not saved in a picture.
    if (base === 'wms') use(wms('anonymous'), () => use(wms(undefined), failed));
  });

  return {
    layer,
    /** @param {State} state */
    set: (state) => choose(hasBaseMap(state) ? state.base : 'none', state.wms, state.layers),
  };
}
