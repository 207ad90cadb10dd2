/** The layer of zones under the flows. */

import { INK, LINE, MUTED, PAPER, penFor, stripes } from '../ui/palette.js';

/** @import { Data } from '../data/load.js' */

/**
 * @typedef {object} ZoneLook
 * @property {(string | undefined)[]} colours by zone; empty when the zones are not coloured
 * @property {boolean[]} holes by zone
 * @property {boolean[]} closed by zone
 * @property {boolean} mended whether the holes are shown as filled in
 * @property {number[]} pick
 * @property {boolean} overBaseMap
 * @property {number} pointRadius of the disc that stands for a zone without an area
 */

/** @param {boolean} mended @param {number} pixelRatio */
export function holeStripes(mended, pixelRatio) {
  return mended ? stripes('#fbc99714', '#e8873a3d', 8 * pixelRatio) : stripes('#58657514', '#58657566', 8 * pixelRatio);
}

/** Dots, so that a closure is told from a gap without colour. @param {number} pixelRatio */
export function closedDots(pixelRatio) {
  const side = Math.round(7 * pixelRatio);
  const pen = penFor(Object.assign(document.createElement('canvas'), { width: side, height: side }));
  pen.fillStyle = `${MUTED}1f`;
  pen.fillRect(0, 0, side, side);
  pen.arc(side / 2, side / 2, side / 7, 0, 2 * Math.PI);
  pen.fillStyle = `${MUTED}b3`;
  pen.fill();
  return pen.createPattern(pen.canvas, 'repeat') ?? MUTED;
}

/** @param {Data} data @param {number[][]} centres on the map */
export function zoneLayer(data, centres) {
  const { Circle, Fill, Stroke, Style } = ol.style;
  const features = data.outlines.map((polygons, zone) => {
    const geometry =
      polygons.length > 0
        ? new ol.geom.MultiPolygon(polygons).transform('EPSG:4326', 'EPSG:3857')
        : new ol.geom.Point(centres[zone]);
    return new ol.Feature({ geometry, zone });
  });
  const layer = new ol.layer.Vector({
    source: new ol.source.Vector({ features }),
    className: 'zones',
    updateWhileAnimating: true,
  });
  const holeFills = [false, true].map((mended) => new Fill({ color: holeStripes(mended, devicePixelRatio) }));
  const closedFill = new Fill({ color: closedDots(devicePixelRatio) });
  const edge = new Stroke({ color: data.ids.length > 400 ? '#dfe4ea' : LINE, width: data.ids.length > 400 ? 0.6 : 1 });
  const colouredEdge = new Stroke({ color: PAPER, width: 1 });
  const pickedEdge = new Stroke({ color: INK, width: 2 });
  /** @type {Map<string, import('ol/style/Style.js').default>} */
  const styles = new Map();

  /** @param {string} key @param {number} radius 0 for an area @param {import('ol/style/Style.js').Options} options */
  function styleFor(key, radius, options) {
    const { fill, stroke, zIndex } = options;
    const style =
      styles.get(`${key} ${radius}`) ??
      new Style(radius > 0 ? { zIndex, image: new Circle({ radius, fill, stroke }) } : options);
    styles.set(`${key} ${radius}`, style);
    return style;
  }

  return {
    layer,
    /** With room around zones that are points. @param {number[]} zones */
    extentOf(zones) {
      const extent = ol.extent.createEmpty();
      for (const zone of zones) ol.extent.extend(extent, features[zone].getGeometry()?.getExtent() ?? extent);
      const points = zones.some((zone) => data.outlines[zone].length === 0);
      return ol.extent.buffer(extent, points ? 0.08 * Math.max(...ol.extent.getSize(extent)) : 0);
    },
    /** @param {ZoneLook} look */
    set({ colours, holes, closed, mended, pick, overBaseMap, pointRadius }) {
      layer.setStyle((feature) => {
        const zone = feature.get('zone');
        const point = data.outlines[zone].length === 0;
        const radius = point ? Math.round(pointRadius) : 0;
        const plain = colours.length > 0 || overBaseMap || point ? '#ffffff01' : '#fbfcfd';
        const color = colours[zone] ? colours[zone] + (overBaseMap ? 'b3' : '') : plain;
        const bare = point && !colours[zone];
        return [
          styleFor(color + bare, radius, {
            fill: new Fill({ color }),
            stroke: bare ? undefined : colours[zone] && !point ? colouredEdge : edge,
          }),
          holes[zone] === true && styleFor(`hole ${mended}`, radius, { fill: holeFills[Number(mended)], zIndex: 1 }),
          closed[zone] && styleFor('closed', radius, { fill: closedFill, zIndex: 1 }),
          pick.includes(zone) && styleFor('picked', radius, { stroke: pickedEdge, zIndex: 2 }),
        ].filter((style) => style !== false);
      });
    },
  };
}
