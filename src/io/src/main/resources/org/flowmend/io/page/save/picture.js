/** Saves the map as PNG, with a title above it and the legend beside it. */

import { creditOf } from '../map/base-map.js';
import { legendRoom } from '../map/camera.js';
import { SYMBOL_WIDTH } from '../map/legend.js';
import { titleOf } from '../panel/frame.js';
import { timeNote } from '../time/controls.js';
import { make, notify, part } from '../ui/dom.js';
import { FILLED, FONT, GROUND, INK, MUTED, PAPER, penFor } from '../ui/palette.js';
import { pairName, timeName } from '../ui/words.js';
import { download } from './download.js';

/** @import { FlowMap } from '../map/flow-map.js' */
/** @import { Section } from '../map/legend.js' */
/** @import { View } from '../view.js' */

const SCALE = 2;
const MARGIN = 20;
const HEAD = 72;
const FOOT = 32;
const LEGEND = 250;
const SECTION_HEAD = 34;
const SCALE_BAR = 50;

/** @param {View} view @param {FlowMap} flowMap */
export function savePicture(view, { map, paintFlows, legend, caption }) {
  const { data, state } = view;
  const [mapWidth, mapHeight] = map.getSize() ?? [0, 0];
  const cropped = state.camera.length === 0 ? legendRoom(mapWidth) : 0;
  const width = mapWidth - cropped;
  const legendHeight = legend().reduce(
    (sum, { entries }) => entries.reduce((s, e) => s + e.height, sum + SECTION_HEAD),
    SCALE_BAR,
  );
  const height = Math.max(mapHeight, legendHeight);
  const canvas = make('canvas', { width: `${SCALE * (width + LEGEND)}`, height: `${SCALE * (HEAD + height + FOOT)}` });
  const pen = penFor(canvas);
  pen.scale(SCALE, SCALE);
  pen.fillStyle = PAPER;
  pen.fillRect(0, 0, canvas.width, canvas.height);

  const subject = [
    titleOf(data),
    `To and from ${data.names[state.pick[0]]}`,
    pairName(data, state.pick[0], state.pick[1]),
  ];
  const room = width + LEGEND - 2 * MARGIN;
  write(
    pen,
    `${subject[state.pick.length]}, ${state.mode === 'completed' ? 'completed' : 'as measured'}`,
    [MARGIN, 26, room],
    `700 18px`,
    INK,
  );
  write(pen, `${timeName(data, state.when)} · ${timeNote(view)}`, [MARGIN, 50, room], '13px', MUTED);

  map.renderSync();
  pen.translate(-cropped, HEAD);
  const withBase = drawMap(pen, mapWidth, mapHeight, paintFlows);
  pen.translate(cropped, 0);
  const footnotes = [
    data.report.synthetic && 'Synthetic data',
    caption(),
    data.kept.pairs < data.kept.of && 'Quiet pairs left out',
    withBase && creditOf(state, data),
    'Made with flowmend',
  ];
  write(
    pen,
    footnotes.filter(Boolean).join(' · '),
    [MARGIN, height + FOOT / 2, room],
    '11px',
    data.report.synthetic ? FILLED : MUTED,
  );
  pen.translate(width + MARGIN, 0);
  drawLegend(pen, legend());
  drawScaleBar(pen);

  if (!withBase) notify('The picture has no base map: its server does not allow pages to copy it.');
  canvas.toBlob((picture) => picture && download(picture, view, 'png'));
}

/** @param {CanvasRenderingContext2D} pen @param {string} text @param {number[]} place x, y and the room @param {string} font @param {string} colour */
function write(pen, text, [x, y, room], font, colour) {
  Object.assign(pen, { font: `${font} ${FONT}`, fillStyle: colour, textBaseline: 'middle' });
  pen.fillText(text, x, y, room);
}

/**
 * Copies the base map and the zones, and draws the flows anew in the picture's finer pixels.
 *
 * @param {CanvasRenderingContext2D} pen @param {number} width @param {number} height @param {FlowMap['paintFlows']} paintFlows
 * @returns {boolean} whether every layer could be copied
 */
function drawMap(pen, width, height, paintFlows) {
  const layers = [...part('map').querySelectorAll('canvas')].filter((own) => own.width > 0 && !own.matches('.flows'));
  const readable = layers.filter(isReadable);
  pen.save();
  pen.clip(new Path2D(`M0 0H${width}V${height}H0z`));
  pen.fillStyle = GROUND;
  pen.fillRect(0, 0, width, height);
  for (const layer of readable) {
    const style = getComputedStyle(layer);
    pen.save();
    pen.filter = style.filter;
    pen.setTransform(pen.getTransform().multiply(new DOMMatrix(style.transform)));
    pen.drawImage(layer, 0, 0);
    pen.restore();
  }
  paintFlows(pen);
  pen.restore();
  return readable.length === layers.length;
}

/** @param {HTMLCanvasElement} layer */
function isReadable(layer) {
  try {
    return penFor(layer).getImageData(0, 0, 1, 1).width === 1;
  } catch {
    return false;
  }
}

/** Leaves the pen below it. @param {CanvasRenderingContext2D} pen @param {Section[]} sections */
function drawLegend(pen, sections) {
  const room = LEGEND - 2 * MARGIN;
  for (const { title, entries } of sections) {
    write(pen, title, [0, 10, room], '700 12px', INK);
    pen.translate(0, 22);
    for (const { label, height, draw } of entries) {
      pen.translate(0, height / 2);
      draw(pen);
      write(pen, label, [SYMBOL_WIDTH + 8, 0, room - SYMBOL_WIDTH], '12px', INK);
      pen.translate(0, height / 2);
    }
    pen.translate(0, SECTION_HEAD - 22);
  }
}

/** As the page shows it. @param {CanvasRenderingContext2D} pen */
function drawScaleBar(pen) {
  const bar = part('scale').querySelector('.ol-scale-line-inner');
  if (!(bar instanceof HTMLElement)) return;
  const length = parseFloat(bar.style.width);
  write(pen, bar.textContent ?? '', [0, 12, LEGEND], '12px', INK);
  Object.assign(pen, { strokeStyle: INK, lineWidth: 1 });
  pen.stroke(new Path2D(`M0 21v5h${length}v-5`));
}
