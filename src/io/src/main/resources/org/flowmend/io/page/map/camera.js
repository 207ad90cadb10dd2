/** Where the map looks. */

/** @import Map from 'ol/Map.js' */
/** @import { Update } from '../state.js' */

/** The first view leaves out the quietest zones, up to this share of the traffic, so that strays do not shrink it. */
const STRAY_SHARE = 0.01;
const LEGEND_WIDTH = 200;
const CLOSEST_FIT = 16;

/** What the first view leaves free on the left, where the map is wide enough. @param {number} width */
export function legendRoom(width) {
  return width > 3.5 * LEGEND_WIDTH ? LEGEND_WIDTH : 0;
}

/** @param {number[]} weights by zone @returns {number[]} */
export function mainZones(weights) {
  let spare = STRAY_SHARE * weights.reduce((sum, weight) => sum + weight, 0);
  return [...weights.keys()].sort((a, b) => weights[a] - weights[b]).filter((zone) => (spare -= weights[zone]) <= 0);
}

/** @param {Map} map @param {number[]} home the extent of the first view @param {Update} update */
export function camera(map, home, update) {
  const view = map.getView();
  /** @type {string | undefined} */
  let shown;
  let atHome = '';

  const here = () =>
    [...ol.proj.toLonLat(view.getCenter() ?? [0, 0]), view.getZoom() ?? 0].map((v, i) => +v.toFixed(i < 2 ? 5 : 2));

  /** @param {number[]} extent @param {number} duration */
  function fit(extent, duration) {
    const [width, height] = map.getSize() ?? [0, 0];
    const margin = Math.min(width, height) < 500 ? 14 : 28;
    const left = margin + legendRoom(width);
    view.fit(extent, {
      padding: [margin + 32, margin, margin, left],
      size: [width, height],
      maxZoom: CLOSEST_FIT,
      duration,
    });
  }

  function goHome() {
    fit(home, 0);
    atHome = String(here());
  }

  map.on('change:size', () => shown === '' && goHome());
  map.on('moveend', () => {
    const now = String(here()) === atHome ? [] : here();
    if (String(now) !== shown) {
      shown = String(now);
      update({ camera: now });
    }
  });

  return {
    /** @param {number[]} wanted as in the state */
    set(wanted) {
      if (String(wanted) === shown) return;
      shown = String(wanted);
      if (wanted.length === 0) return goHome();
      view.setCenter(ol.proj.fromLonLat(wanted.slice(0, 2)));
      view.setZoom(wanted[2]);
    },
    /** @param {number[][]} points */
    closeIn(points) {
      const center = ol.extent.getCenter(ol.extent.boundingExtent(points));
      view.animate({ center, zoom: (view.getZoom() ?? 0) + 1, duration: 250 });
    },
    /** Moves only if it must. @param {number[][]} points */
    reveal(points) {
      const [wanted, seen] = [ol.extent.boundingExtent(points), view.calculateExtent(map.getSize())];
      if (!ol.extent.containsExtent(seen, wanted)) fit(ol.extent.extend(seen, wanted), 250);
    },
  };
}
