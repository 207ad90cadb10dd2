/** Zones by days, drawn over the map. A cell is split in proportion to the time that was in each state. */

import { remember } from '../data/remember.js';
import { control, part } from '../ui/dom.js';
import { FILLED, FILLED_PALE, FONT, INK, MUTED, penFor, stripes } from '../ui/palette.js';
import { showTooltip } from '../ui/tooltip.js';
import { amount, dayAndMonth, percent, span } from '../ui/words.js';
import { KINDS, partsOf } from './days.js';

/** @import { Data } from '../data/load.js' */
/** @import { Health } from './days.js' */

/** A canvas cannot be much taller. */
const MOST_ZONES = 300;
const [NAMES, DATES, ROW] = [128, 22, 20];
const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/** @param {Data} data @param {Health} health @param {number[]} cell a zone and a day @returns {string[]} a title first */
export function aboutCell(data, health, [zone, day]) {
  const [from, to] = [day, day + 1].map((own) => data.clocks[health.firstSteps[own]]);
  const parts = partsOf(health, zone, day).filter(([, share]) => share > 1e-6);
  return [
    `${data.names[zone]}, ${span(from, to)}`,
    parts.map(([kind, share]) => `${percent(share)} ${kind}`).join(', '),
  ];
}

/** @param {Data} data @param {Health} first as the result has it, which orders the zones @param {(cell: number[]) => void} choose */
export function grid(data, first, choose) {
  const canvas = control('health-grid', HTMLCanvasElement);
  const days = first.firstSteps.length - 1;
  const trouble = data.ids.map((_, zone) =>
    KINDS.reduce(
      (sum, kind) => first.shares[kind].subarray(zone * days, (zone + 1) * days).reduce((a, b) => a + b, sum),
      0,
    ),
  );
  const zones = [...data.ids.keys()].sort((a, b) => trouble[b] - trouble[a]).slice(0, MOST_ZONES);
  const left = data.ids.length - zones.length;
  part('health-note').textContent =
    `The zones with most to look at come first.${left > 0 ? ` The other ${amount(left)} are in the CSV.` : ''}`;
  let [width, health, chosen] = [0, first, /** @type {number[]} */ ([])];

  const cellAt = (/** @type {MouseEvent} */ { offsetX, offsetY }) => {
    const [zone, day] = [zones[Math.floor((offsetY - DATES) / ROW)], Math.floor((offsetX - NAMES) / width)];
    return zone === undefined || day < 0 || day >= days ? undefined : [zone, day];
  };
  canvas.addEventListener('click', (event) => choose(cellAt(event) ?? []));
  canvas.addEventListener('pointerleave', () => showTooltip([]));
  canvas.addEventListener('pointermove', (event) => {
    const cell = event.pointerType === 'touch' ? undefined : cellAt(event);
    showTooltip(cell ? aboutCell(data, health, cell) : [], [event.clientX, event.clientY]);
  });
  canvas.addEventListener('keydown', (event) => {
    const [, move] = Object.entries(MOVES).find(([key]) => key === event.key) ?? [];
    if (!move) return;
    event.preventDefault();
    const within = (/** @type {number} */ at, /** @type {number} */ size) => Math.max(0, Math.min(size - 1, at));
    const from = chosen.length > 0 ? [zones.indexOf(chosen[0]) + move[0], chosen[1] + move[1]] : [0, 0];
    choose([zones[within(from[0], zones.length)], within(from[1], days)]);
  });

  const draw = remember((/** @type {Health} */ own, /** @type {number} */ room) => {
    width = Math.max(3, Math.min(48, Math.floor((room - NAMES) / days)));
    const size = [NAMES + days * width, DATES + zones.length * ROW];
    const scale = Math.min(devicePixelRatio, 16_000 / Math.max(...size));
    [canvas.width, canvas.height] = size.map((side) => side * scale);
    [canvas.style.width, canvas.style.height] = size.map((side) => `${side}px`);
    const pen = penFor(canvas);
    pen.scale(scale, scale);
    Object.assign(pen, { font: `11.5px ${FONT}`, textBaseline: 'middle', fillStyle: MUTED });
    for (let day = 0; (day + 1) * width + 20 < days * width || day === 0; day += Math.ceil(52 / width)) {
      pen.fillText(dayAndMonth(data.clocks[own.firstSteps[day]]), NAMES + day * width, DATES / 2);
    }
    const paints = {
      'no data': '#fff',
      estimated: '#fbe3c4',
      unusual: '#b79ad6',
      closed: MUTED,
      gap: stripes(FILLED, '#8a3703', 5),
      thinned: FILLED_PALE,
      measured: '#cfe1f3',
    };
    const inner = width - (width > 5 ? 1 : 0);
    zones.forEach((zone, row) => {
      const [name, y] = [data.names[zone], DATES + row * ROW];
      pen.fillStyle = INK;
      pen.fillText(name.length > 20 ? `${name.slice(0, 19)}…` : name, 0, y + ROW / 2, NAMES - 6);
      for (let day = 0; day < days; day++) {
        let top = y + ROW - 2;
        for (const [kind, share] of partsOf(own, zone, day)) {
          const height = Math.min(top - y, share > 1e-6 ? Math.max(1, share * (ROW - 2)) : 0);
          pen.fillStyle = paints[kind];
          pen.fillRect(NAMES + day * width, (top -= height), inner, height);
        }
      }
    });
  });

  return (/** @type {Health} */ own, /** @type {number[]} */ cell) => {
    const moved = String(cell) !== String(chosen);
    [health, chosen] = [own, cell];
    draw(own, canvas.parentElement?.clientWidth ?? 0);
    const [cursor, row] = [part('health-cursor'), zones.indexOf(cell[0])];
    cursor.hidden = row < 0;
    const [x, y] = [NAMES + cell[1] * width, DATES + row * ROW];
    Object.assign(cursor.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${ROW - 2}px` });
    if (moved && row >= 0) cursor.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  };
}
