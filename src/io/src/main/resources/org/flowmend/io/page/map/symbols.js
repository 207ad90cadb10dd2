/** Draws arrows and circles, on the map and in the legend alike. Sizes are in pixels. */

import { blend, FILLED, FILLED_PALE, INK, MEASURED, PAPER, stripes } from '../ui/palette.js';

const SEGMENTS = 16;
const BEND = 0.045;
const THINNEST = 1.1;
const SMALLEST = 2;
const DARK = '#10306b';
/** From the quietest flow to the busiest. */
const BLUES = ['#a9cdea', '#74b0da', '#3a83c4', '#1f579f', DARK];

/**
 * @typedef {object} Sizes
 * @property {number} widest the width of the widest arrow
 * @property {number} largest the radius of the largest circle
 * @property {number} palest the tone of the quietest arrow, from 0 to 1
 *
 * @typedef {{width: number, tone: number, opacity: number}} ArrowLook
 */

/**
 * @param {number} spacing the usual distance between neighbours
 * @param {boolean} busyGround whether colours or a base map lie under the arrows
 * @returns {Sizes}
 */
export function sizesFor(spacing, busyGround) {
  return {
    palest: busyGround ? 0.4 : 0,
    widest: Math.min(13, Math.max(6, spacing / 7.5)),
    largest: Math.min(17, Math.max(7, spacing / 6)),
  };
}

/**
 * The width is in proportion to the flow. An arrow that would be too thin to draw fades instead.
 *
 * @param {number} strength the flow as a share of the greatest @param {Sizes} sizes @returns {ArrowLook}
 */
export function arrowLook(strength, { widest, palest }) {
  return {
    width: Math.max(THINNEST, strength * widest),
    tone: palest + (1 - palest) * strength ** 0.85,
    opacity: Math.min(1, 0.4 + (strength * widest) / THINNEST),
  };
}

/** The area is in proportion to the flow. @param {number} strength @param {Sizes} sizes */
export function radiusOf(strength, sizes) {
  return Math.max(SMALLEST, Math.sqrt(strength) * sizes.largest);
}

/**
 * A curve that keeps to the right, so that the two directions lie apart.
 *
 * @param {number[]} from @param {number[]} to @param {number} startGap @param {number} endGap
 * @returns {number[][]} evenly spaced points
 */
export function curve([x0, y0], [x1, y1], startGap, endGap) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const length = Math.hypot(dx, dy);
  const start = Math.min(0.35, startGap / length);
  const end = 1 - Math.min(0.35, endGap / length);
  return Array.from({ length: SEGMENTS + 1 }, (_, i) => {
    const t = start + ((end - start) * i) / SEGMENTS;
    const aside = 2 * BEND * t * (1 - t) + 1 / length;
    return [x0 + t * dx - aside * dy, y0 + t * dy + aside * dx];
  });
}

/**
 * Half an arrow, on the right of its line. The share that is filled in is striped, from the tail on.
 *
 * @param {CanvasRenderingContext2D} pen @param {number[][]} line
 * @param {ArrowLook & {filled: number, outlined?: boolean, colour?: string}} look
 */
export function drawArrow(pen, line, { width, tone, opacity, filled, outlined, colour }) {
  const last = line.length - 1;
  const length = last * Math.hypot(line[1][0] - line[0][0], line[1][1] - line[0][1]);
  const neck = 1 - Math.min(0.55, (7 + 1.7 * width) / length);
  const at = (/** @type {number} */ along, /** @type {number} */ aside) => {
    const i = Math.min(last - 1, Math.floor(along * last));
    const [dx, dy] = [line[i + 1][0] - line[i][0], line[i + 1][1] - line[i][1]];
    const [t, out] = [along * last - i, aside / Math.hypot(dx, dy)];
    return /** @type {[number, number]} */ ([line[i][0] + t * dx - out * dy, line[i][1] + t * dy + out * dx]);
  };
  const trace = (/** @type {Path2D} */ path, /** @type {number[]} */ [from, to, aside]) => {
    for (let i = 0; i <= last; i++) path.lineTo(...at(from + ((to - from) * i) / last, aside));
    return path;
  };
  const shape = trace(new Path2D(), [0, 1, 0]);
  shape.lineTo(...at(neck, 1.6 * width + 2.6));
  trace(shape, [neck, 0, width]).closePath();

  pen.save();
  if (!outlined) pen.globalAlpha *= opacity;
  outline(pen, shape, Math.min(1.6, width / 3), outlined);
  pen.fillStyle = colour ?? blend(BLUES, tone);
  if (filled < 1) pen.fill(shape);
  if (filled * length >= 0.5) {
    const part = trace(new Path2D(), [0, filled, width / 2]);
    pen.clip(shape);
    pen.lineWidth = 2.2 * width + 5;
    pen.strokeStyle = blend(['#fde6cc', FILLED_PALE], tone);
    pen.stroke(part);
    pen.setLineDash([3, 2]);
    pen.strokeStyle = blend(['#ee9248', '#dd6b1c', FILLED], tone);
    pen.stroke(part);
  }
  pen.restore();
}

/** @type {ReturnType<typeof stripes> | undefined} */
let wedgeStripes;

/**
 * The share that is filled in is a striped wedge.
 *
 * @param {CanvasRenderingContext2D} pen @param {number[]} centre
 * @param {{radius: number, filled: number, outlined?: boolean, colour?: string}} look
 */
export function drawCircle(pen, [x, y], { radius, filled, outlined, colour }) {
  const disc = new Path2D();
  disc.arc(x, y, radius, 0, 2 * Math.PI);
  outline(pen, disc, 2, outlined);
  wedgeStripes ??= stripes(FILLED_PALE, FILLED, 5);
  [wedgeStripes, colour ?? MEASURED].forEach((paint, i) => {
    const [from, to] = [0, filled, 1].slice(i).map((share) => Math.PI * (2 * share - 0.5));
    pen.beginPath();
    pen.moveTo(x, y);
    pen.arc(x, y, radius, from, to);
    pen.fillStyle = paint;
    pen.fill();
  });
}

/** Where arrows meet at a zone that has no circle. @param {CanvasRenderingContext2D} pen @param {number[]} centre */
export function drawDot(pen, [x, y]) {
  pen.beginPath();
  pen.arc(x, y, SMALLEST, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: PAPER, strokeStyle: DARK, lineWidth: 1 });
  pen.fill();
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {Path2D} shape @param {number} width @param {boolean} [strongly] */
function outline(pen, shape, width, strongly) {
  pen.lineJoin = 'round';
  if (strongly) {
    Object.assign(pen, { strokeStyle: INK, lineWidth: 5 });
    pen.stroke(shape);
  }
  Object.assign(pen, { strokeStyle: strongly ? PAPER : '#ffffffd9', lineWidth: strongly ? 2 : width });
  pen.stroke(shape);
}
