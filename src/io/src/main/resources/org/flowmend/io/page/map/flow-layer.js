/** The layer of arrows, circles and names. */

import { CHANGES, FONT, INK, PAPER, penFor } from '../ui/palette.js';
import { arrowLook, curve, drawArrow, drawCircle, drawDot, radiusOf } from './symbols.js';

/** @import { FrameState } from 'ol/Map.js' */
/** @import { Group } from '../data/groups.js' */
/** @import { Mark, Scene } from './scene.js' */
/** @import { Sizes } from './symbols.js' */

/**
 * @typedef {object} Drawing
 * @property {Scene} scene
 * @property {Sizes} sizes
 * @property {(group: Group) => string} nameOf no text for a group that goes unnamed
 *
 * @typedef {{mark: Mark, line: number[][], reach: number}} Target Where the pointer finds a mark.
 */

const FADED = 0.25;

export function flowLayer() {
  const canvas = Object.assign(document.createElement('canvas'), { className: 'flows' });
  /** @type {Drawing | undefined} */
  let drawing;
  /** @type {(pen: CanvasRenderingContext2D) => Target[]} */
  let paint = () => [];
  /** @type {Target[]} */
  let targets = [];

  /** @param {FrameState} frame */
  function render({ size, pixelRatio, coordinateToPixelTransform }) {
    const pixelOf = (/** @type {Group} */ { at }) => ol.transform.apply(coordinateToPixelTransform, [...at]);
    paint = (pen) => (drawing ? draw(pen, drawing, pixelOf, size) : []);
    [canvas.width, canvas.height] = size.map((side) => Math.round(side * pixelRatio));
    [canvas.style.width, canvas.style.height] = size.map((side) => `${side}px`);
    penFor(canvas).scale(pixelRatio, pixelRatio);
    targets = paint(penFor(canvas));
    return canvas;
  }

  const layer = new ol.layer.Layer({ render });
  return {
    layer,
    /** @param {Drawing} next */
    set(next) {
      drawing = next;
      layer.changed();
    },
    /** Draws the last frame again, elsewhere. @param {CanvasRenderingContext2D} pen */
    paint: (pen) => paint(pen),
    /** @param {number[]} pixel */
    markAt: (pixel) =>
      targets.findLast(({ line, reach }) =>
        line.some((end, i) => i > 0 && ol.coordinate.squaredDistanceToSegment(pixel, [line[i - 1], end]) <= reach ** 2),
      )?.mark,
  };
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Drawing} drawing
 * @param {(group: Group) => number[]} pixelOf @param {number[]} size
 * @returns {Target[]} the topmost last
 */
function draw(pen, { scene, sizes, nameOf }, pixelOf, size) {
  /** @type {Target[]} */
  const drawn = [];
  const radii = new Map(scene.circles.map((mark) => [mark.from, radiusOf(mark.value / scene.largest, sizes)]));
  const clearance = (/** @type {Group} */ group) => (radii.get(group) ?? 3) + 2;
  const anyPicked = [...scene.arrows, ...scene.circles].some((mark) => mark.picked);
  const fade = (/** @type {Mark} */ mark) => (pen.globalAlpha = anyPicked && !mark.picked ? FADED : 1);

  const paintOf = (/** @type {Mark} */ { filled, picked, change }) => ({
    filled,
    outlined: picked,
    colour: change && CHANGES[change.verdict],
  });
  const height = (/** @type {Mark} */ mark) => (mark.picked ? 2 : Number(mark.change?.verdict !== 'unclear'));

  for (const mark of [...scene.arrows].reverse().sort((a, b) => height(a) - height(b))) {
    const look = arrowLook(mark.value / scene.widest, sizes);
    const { width } = look;
    const room = (/** @type {Group} */ group) => Math.max(clearance(group) + 2, 0.9 * sizes.widest + 0.6 * width);
    const line = curve(pixelOf(mark.from), pixelOf(mark.to), room(mark.from), room(mark.to));
    if (!Number.isFinite(line[0][0])) continue;
    fade(mark);
    drawArrow(pen, line, { ...look, ...paintOf(mark) });
    drawn.push({ mark, line: besides(line, width / 2), reach: width / 2 + 2 });
  }
  for (const mark of scene.circles) {
    const radius = clearance(mark.from) - 2;
    fade(mark);
    drawCircle(pen, pixelOf(mark.from), { radius, ...paintOf(mark) });
    drawn.push({ mark, line: [pixelOf(mark.from), pixelOf(mark.from)], reach: radius + 2 });
  }
  pen.globalAlpha = 1;
  for (const group of new Set(scene.arrows.flatMap((mark) => [mark.from, mark.to]))) {
    if (!radii.has(group)) drawDot(pen, pixelOf(group));
  }
  const labels = scene.groups.map((group) => ({ text: nameOf(group), at: pixelOf(group), drop: clearance(group) }));
  drawLabels(pen, labels, size);
  return drawn;
}

/** The line moved to its right. @param {number[][]} line @param {number} by */
function besides(line, by) {
  const [dx, dy] = [0, 1].map((axis) => line[line.length - 1][axis] - line[0][axis]);
  const scale = by / Math.hypot(dx, dy);
  return line.map(([x, y]) => [x - scale * dy, y + scale * dx]);
}

/**
 * Leaves out a name that would touch an earlier one.
 *
 * @param {CanvasRenderingContext2D} pen @param {{text: string, at: number[], drop: number}[]} labels @param {number[]} size
 */
function drawLabels(pen, labels, size) {
  Object.assign(pen, { font: `600 11.5px ${FONT}`, textAlign: 'center', textBaseline: 'top', lineJoin: 'round' });
  Object.assign(pen, { fillStyle: INK, strokeStyle: PAPER, lineWidth: 3.5 });
  /** @type {number[][]} */
  const taken = [];
  for (const { text, at, drop } of labels) {
    if (!text || !ol.extent.containsCoordinate([0, 0, ...size], at)) continue;
    const short = text.length > 26 ? `${text.slice(0, 25)}…` : text;
    const [x, y, half] = [at[0], at[1] + drop + 1, pen.measureText(short).width / 2 + 4];
    const box = [x - half, y - 3, x + half, y + 15];
    if (taken.some((other) => ol.extent.intersects(other, box))) continue;
    taken.push(box);
    pen.strokeText(short, x, y);
    pen.fillText(short, x, y);
  }
}
