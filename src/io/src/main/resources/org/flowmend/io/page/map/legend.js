/** The legend: one list of entries, for the page and for the saved picture. */

import { fill, make } from '../ui/dom.js';
import { CHANGES, GROUND, LINE, PAPER, penFor } from '../ui/palette.js';
import { amount, capital, timeName, unit } from '../ui/words.js';
import { arrowLook, drawArrow, drawCircle, radiusOf } from './symbols.js';
import { closedDots, holeStripes } from './zone-layer.js';

/** @import { Colouring } from '../data/colouring.js' */
/** @import { View } from '../view.js' */
/** @import { Drawing } from './flow-layer.js' */
/** @import { ArrowLook } from './symbols.js' */

/**
 * @typedef {object} Entry
 * @property {string} label
 * @property {number} height
 * @property {(pen: CanvasRenderingContext2D) => void} draw its symbol, around the middle of the left edge
 *
 * @typedef {{title: string, entries: Entry[]}} Section
 */

export const SYMBOL_WIDTH = 44;
const ROW = 18;
const PLAIN = { width: 6, tone: 0.6, opacity: 1 };

/** @param {View} view @param {Drawing} drawing @param {Colouring | undefined} colouring @param {{holes: boolean[], closed: boolean[]}} zones @returns {Section[]} */
export function legendOf(view, { scene, sizes }, colouring, { holes, closed }) {
  const { baseline, state } = view;
  const neutral = baseline && CHANGES.unclear;
  const mended = view.field === 'flow';
  const merged = scene.groups.length < view.data.ids.length;
  const arrows = samples(scene.arrows.length > 0 ? scene.widest : 0, [1, 0.4, 0.1]).map((value) =>
    arrow(amount(value), { ...arrowLook(value / scene.widest, sizes), colour: neutral }, 0),
  );
  const circles = samples(scene.circles.length > 0 ? scene.largest : 0, [0.5]).map((value) => {
    const radius = radiusOf(value / scene.largest, sizes);
    return /** @type {Entry} */ ({
      label: `${amount(value)} within a ${merged ? 'group' : 'zone'}`,
      height: Math.max(ROW, 2 * radius + 4),
      draw: (pen) => drawCircle(pen, [SYMBOL_WIDTH / 2, 0], { radius, filled: 0, colour: neutral }),
    });
  });
  const estimates = [
    arrow('Measured (99% or more)', PLAIN, 0),
    arrow('Filled in: a tenth', PLAIN, 0.1),
    arrow('Filled in: half', PLAIN, 0.5),
    arrow('Filled in: all', PLAIN, 1),
  ];
  const changes = [
    arrow('More than in the baseline', { ...PLAIN, colour: CHANGES.more }, 0),
    arrow('Fewer', { ...PLAIN, colour: CHANGES.fewer }, 0),
    arrow('Inside the uncertainty', { ...PLAIN, colour: CHANGES.unclear }, 0),
  ];
  const origins = [
    ...(baseline ? changes : mended && view.total.filled > 0 ? estimates : []),
    ...(holes.includes(true)
      ? [patch(mended ? 'Zone mostly filled in' : 'Zone mostly not measured', holeStripes(mended, 1))]
      : []),
    ...(closed.includes(true) ? [patch('Zone mostly closed', closedDots(1))] : []),
  ];
  const trips = `${capital(unit(view.data))}s ${state.when.kind === 'range' ? 'in this time' : 'on average'}`;
  const meaning = mended ? 'Measured or filled in' : 'Gaps';
  const classes = (colouring?.classes ?? []).map(({ label, colour }) => patch(label, colour)).reverse();
  if (colouring?.colours.includes(undefined)) {
    const waiting = colouring.theme.key === 'similarity' && view.state.pick.length !== 1;
    classes.push(patch(waiting ? 'Select a zone' : 'No value', 'transparent'));
  }
  return [
    {
      title: `${baseline ? 'Size of the change' : trips}${merged ? ', near zones merged' : ''}`,
      entries: [...arrows, ...circles],
    },
    { title: baseline ? `Against ${timeName(view.data, baseline.when)}` : meaning, entries: origins },
    { title: colouring?.theme.name ?? '', entries: classes },
  ].filter(({ entries }) => entries.length > 0);
}

/** @param {HTMLElement} element @param {Section[]} sections */
export function showLegend(element, sections) {
  const row = (/** @type {Entry} */ { label, height, draw }) => {
    const canvas = make('canvas', { style: `width: ${SYMBOL_WIDTH}px; height: ${height}px` });
    [canvas.width, canvas.height] = [SYMBOL_WIDTH, height].map((side) => side * devicePixelRatio);
    const pen = penFor(canvas);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(0, height / 2);
    draw(pen);
    return make('li', {}, canvas, label);
  };
  fill(
    element,
    ...sections.map(({ title, entries }) =>
      make('div', {}, make('h3', {}, title), make('ul', {}, ...entries.map(row))),
    ),
  );
}

/** Round values at some shares of the greatest. @param {number} greatest @param {number[]} shares */
function samples(greatest, shares) {
  const round = (/** @type {number} */ value) => {
    const power = 10 ** Math.floor(Math.log10(value));
    return Math.floor(value / power) * power;
  };
  const least = greatest >= 2 ? 1 : 0;
  return greatest > 0 ? [...new Set(shares.map((share) => Math.max(least, round(share * greatest))))] : [];
}

/** @param {string} label @param {ArrowLook & {colour?: string}} look @param {number} filled @returns {Entry} */
function arrow(label, look, filled) {
  const { width } = look;
  const line = [1, SYMBOL_WIDTH - 1].map((x) => [x, -0.7 * width]);
  return {
    label,
    height: Math.max(ROW, 1.7 * width + 7),
    draw: (pen) => drawArrow(pen, line, { ...look, filled }),
  };
}

/** @param {string} label @param {string | CanvasPattern} paint @returns {Entry} */
function patch(label, paint) {
  return {
    label,
    height: ROW,
    draw(pen) {
      pen.beginPath();
      pen.rect(8.5, -6.5, SYMBOL_WIDTH - 17, 13);
      for (const layer of [paint === 'transparent' ? GROUND : PAPER, paint]) {
        pen.fillStyle = layer;
        pen.fill();
      }
      Object.assign(pen, { strokeStyle: LINE, lineWidth: 1 });
      pen.stroke();
    },
  };
}
