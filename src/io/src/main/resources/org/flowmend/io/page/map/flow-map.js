/** The map: its layers, its legend, and what the pointer does on it. */

import { colouringOf } from '../data/colouring.js';
import { closedZones } from '../data/gaps.js';
import { grouping } from '../data/groups.js';
import { periodOf, range } from '../data/period.js';
import { remember } from '../data/remember.js';
import { shareFilled, total, zoneSums } from '../data/sums.js';
import { fill, make, part } from '../ui/dom.js';
import { showTooltip } from '../ui/tooltip.js';
import { amount } from '../ui/words.js';
import { baseMap, creditOf, hasBaseMap } from './base-map.js';
import { camera, mainZones } from './camera.js';
import { aboutMark, aboutZone } from './descriptions.js';
import { flowLayer } from './flow-layer.js';
import { legendOf, showLegend } from './legend.js';
import { scenes } from './scene.js';
import { storedMap } from './stored-map.js';
import { sizesFor } from './symbols.js';
import { zoneLayer } from './zone-layer.js';

/** @import { Colouring } from '../data/colouring.js' */
/** @import { Group } from '../data/groups.js' */
/** @import { Data } from '../data/load.js' */
/** @import { Update } from '../state.js' */
/** @import { View } from '../view.js' */
/** @import { Section } from './legend.js' */
/** @import { Scene } from './scene.js' */

/** @typedef {ReturnType<typeof flowMap>} FlowMap */

/** Zones nearer than this, in pixels, are merged. */
const CROWDED = 40;

/** @param {Data} data @param {Update} update */
export function flowMap(data, update) {
  const centres = data.centres.map((centre) => ol.proj.fromLonLat(centre));
  const weights = traffic(data);
  const [base, zones, flows] = [baseMap(), zoneLayer(data, centres), flowLayer()];
  const stored = storedMap(data);
  const map = new ol.Map({
    target: part('map'),
    layers: [base.layer, stored.layer, zones.layer, flows.layer],
    controls: [new ol.control.Zoom({ target: part('zoom') }), new ol.control.ScaleLine({ target: part('scale') })],
    interactions: ol.interaction.defaults.defaults({ altShiftDragRotate: false, pinchRotate: false }),
    view: new ol.View({ enableRotation: false, maxZoom: 20 }),
  });
  const lens = camera(map, zones.extentOf(mainZones(weights)), update);
  const groupingAt = remember((/** @type {number} */ reach) => grouping(centres, weights, reach));
  const reveal = remember(
    (/** @type {number[]} */ pick) => pick.length > 0 && lens.reveal(pick.map((z) => centres[z])),
  );
  const sceneOf = scenes();
  /** @type {{view: View, colouring: Colouring | undefined, legend: Section[], caption: string} | undefined} */
  let shown;

  /** @param {View} view */
  function show(view) {
    const { state } = view;
    lens.set(state.camera);
    if (shown || state.camera.length === 0) reveal(state.pick);
    const resolution = map.getView().getResolution() ?? 1;
    const groups = groupingAt(state.merge ? reachAt(resolution, map.getSize() ?? [0]) : 0);
    const scene = sceneOf(view, groups, map.getView().calculateExtent(map.getSize()));
    const colouring = colouringOf(view);
    const sizes = sizesFor(groups.spacing / resolution, colouring !== undefined || hasBaseMap(state));
    const drawing = { scene, sizes, nameOf: namer(view) };
    const mended = view.field === 'flow';
    // Stripes would falsify the colours, and striped arrows tell what is filled in.
    const closed = closedZones(data, view.period);
    const holes = mended && colouring ? [] : holesOf(view).map((hole, zone) => hole && !closed[zone]);
    base.set(state);
    stored.set(state.base === 'stored', state.names);
    zones.set({
      colours: colouring?.colours ?? [],
      holes,
      closed,
      mended,
      pick: state.pick,
      overBaseMap: state.base === 'stored' || hasBaseMap(state),
      pointRadius: sizes.largest + 5,
    });
    flows.set(drawing);
    shown = {
      view,
      colouring,
      legend: legendOf(view, drawing, colouring, { holes, closed }),
      caption: captionOf(scene, view.baseline ? 'most changed' : 'busiest'),
    };
    showLegend(part('legend-entries'), shown.legend);
    part('map-caption').textContent = shown.caption;
    const link = { href: 'https://www.openstreetmap.org/copyright', target: '_blank', rel: 'noopener' };
    const credit = creditOf(state, data);
    fill(part('credit'), credit.startsWith('© OpenStreetMap') ? make('a', link, credit) : credit);
    part('map').dataset.base = state.base;
  }

  /** @param {number[]} pixel @returns {number | undefined} */
  const zoneAt = (pixel) => map.forEachFeatureAtPixel(pixel, (feature) => [feature.get('zone')])?.[0];

  map.on('pointermove', ({ pixel, dragging, originalEvent: event }) => {
    if (!shown || dragging || !(event instanceof PointerEvent) || event.pointerType === 'touch') return showTooltip([]);
    const mark = flows.markAt(pixel);
    const zone = mark ? undefined : zoneAt(pixel);
    const about = zone === undefined ? [] : aboutZone(shown.view, zone, shown.colouring);
    showTooltip(mark ? aboutMark(shown.view, mark) : about, [event.clientX, event.clientY]);
    part('map').style.cursor = mark || zone !== undefined ? 'pointer' : '';
  });
  part('map').addEventListener('pointerleave', () => showTooltip([]));
  map.on('click', ({ pixel }) => {
    const mark = flows.markAt(pixel);
    showTooltip([]);
    if (mark && mark.from.zones.length + mark.to.zones.length > 2) return lens.closeIn([mark.from.at, mark.to.at]);
    const pick = mark
      ? [...new Set([mark.from.zones[0], mark.to.zones[0]])]
      : [zoneAt(pixel)].filter((z) => z !== undefined);
    update(pick.length > 0 ? { pick, tab: 'explore' } : { pick });
  });
  map.on('change:size', () => {
    if (shown) {
      show(shown.view);
      // A print or a screenshot resizes the page, and does not wait for the next frame.
      map.renderSync();
    }
  });
  part('home').addEventListener('click', () => update({ camera: [] }));

  return { map, show, paintFlows: flows.paint, legend: () => shown?.legend ?? [], caption: () => shown?.caption ?? '' };
}

/** It changes by half zoom levels, so that groups hold still in between. @param {number} resolution @param {number[]} size */
function reachAt(resolution, size) {
  return (Math.min(...size) < 450 ? 0.8 : 1) * CROWDED * 2 ** (Math.round(2 * Math.log2(resolution)) / 2);
}

/** A group goes by its selected or else its busiest zone. @param {View} view @returns {(group: Group) => string} */
function namer({ data, state }) {
  return ({ zones }) => {
    const named = zones.find((zone) => state.pick.includes(zone)) ?? (state.names ? zones[0] : undefined);
    return named === undefined ? '' : data.names[named] + (zones.length > 1 ? ` +${zones.length - 1}` : '');
  };
}

/** Each zone's departures and arrivals over all time. @param {Data} data */
function traffic(data) {
  const whole = periodOf(data, range(0, data.steps));
  const [out, into] = [data.departures, data.arrivals].map((totals) => zoneSums(data, totals, whole));
  return out.map((sum, zone) => (sum.flow || 0) + (into[zone].flow || 0));
}

/** The zones that were mostly not measured in the chosen time. @param {View} view */
function holesOf({ departures, arrivals }) {
  return departures.map((out, zone) => {
    const both = total([out, arrivals[zone]]);
    return Number.isNaN(both.observed) || shareFilled(both) >= 0.5;
  });
}

/** @param {Scene} scene @param {string} which */
function captionOf({ arrows, circles, arrowsThereAre }, which) {
  if (arrowsThereAre + circles.length === 0) return 'No flows in view at this time';
  return arrows.length < arrowsThereAre
    ? `The ${amount(arrows.length)} ${which} of ${amount(arrowsThereAre)} flows in view`
    : '';
}
