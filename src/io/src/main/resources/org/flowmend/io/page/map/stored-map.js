/** The base map that the page carries: water, parks, roads, rail and place names. */

import { remember } from '../data/remember.js';
import { FONT } from '../ui/palette.js';

/** @import { Data } from '../data/load.js' */

/** Pale, and far from the blue and the orange of the flows. @type {Record<string, string>} */
const FILLS = { land: '#f7f7f4', park: '#e4ecdd', water: '#d8e3ea' };
/** @type {Record<string, import('ol/style/Stroke.js').Options>} */
const STROKES = {
  river: { color: '#d8e3ea', width: 2 },
  street: { color: '#e7e5df', width: 1 },
  rail: { color: '#bdbdbd', width: 1, lineDash: [5, 3] },
  road: { color: '#dcd8cd', width: 2 },
};

/** @param {Data} data */
export function storedMap(data) {
  const { Fill, Stroke, Style, Text } = ol.style;
  const kinds = [...Object.keys(FILLS), ...Object.keys(STROKES)];
  const features = (data.basemap?.shapes ?? []).map(([kind, name, rings]) => {
    const geometry =
      kind in FILLS
        ? new ol.geom.Polygon(rings)
        : kind in STROKES
          ? new ol.geom.LineString(rings[0])
          : new ol.geom.Point(rings[0][0]);
    return new ol.Feature({ geometry: geometry.transform('EPSG:4326', 'EPSG:3857'), kind, name });
  });
  const styles = kinds.map(
    (kind, zIndex) =>
      new Style(
        kind in FILLS
          ? { zIndex, fill: new Fill({ color: FILLS[kind] }) }
          : { zIndex, stroke: new Stroke(STROKES[kind]) },
      ),
  );
  const layer = new ol.layer.Vector({
    source: new ol.source.Vector({ features }),
    className: 'stored',
    declutter: true,
    visible: false,
  });

  /** @param {string} text @param {boolean} town */
  const label = (text, town) =>
    new Style({
      zIndex: kinds.length,
      text: new Text({
        text,
        font: `italic ${town ? 13 : 11}px ${FONT}`,
        fill: new Fill({ color: '#6f7780' }),
        stroke: new Stroke({ color: FILLS.land, width: 3 }),
        padding: [14, 14, 14, 14],
      }),
    });

  return {
    layer,
    /** A place is not named twice, where a zone already shows its name. */
    set: remember((/** @type {boolean} */ visible, /** @type {boolean} */ zonesAreNamed) => {
      const taken = new Set(zonesAreNamed ? data.names : []);
      layer.setVisible(visible);
      layer.setStyle((feature) => {
        const { kind, name } = feature.getProperties();
        return styles[kinds.indexOf(kind)] ?? (taken.has(name) ? undefined : label(name, kind === 'town'));
      });
    }),
  };
}
