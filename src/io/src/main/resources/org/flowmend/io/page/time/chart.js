/** A chart of measured against completed values by step, with the gaps and the chosen time marked. */

import { marksByStep } from '../data/days.js';
import { position } from '../data/gaps.js';
import { DAY, HOUR } from '../data/period.js';
import { DAYS, FILLED, FILLED_PALE, FONT, INK, MEASURED, MUTED, stripes } from '../ui/palette.js';
import { showTooltip } from '../ui/tooltip.js';
import { amount, compact, dayAndMonth, timeName, timeOfDay } from '../ui/words.js';

/** @import { Columns, Data } from '../data/load.js' */

/**
 * @typedef {object} Plot
 * @property {Columns} series
 * @property {boolean} completed whether the estimates are shown
 * @property {number[][]} gaps stretches of steps in which all that the series counts is lost
 * @property {number[][]} partGaps those in which some of it is
 * @property {number[]} chosen steps; none when all are
 * @property {number[]} window the first and the last position shown
 */

const TICK_LENGTHS = [1, 3, 6, 12]
  .map((hours) => hours * HOUR)
  .concat([1, 2, 7, 14, 28, 91, 364].map((days) => days * DAY));
/** 5 January 1970 was a Monday. */
const A_MONDAY = 4 * DAY;

/**
 * @param {HTMLElement} element @param {Data} data
 * @param {boolean} banded whether the series has intervals. A step that is mostly an estimate is then a line in its band
 */
export function chart(element, data, banded) {
  /** @type {Plot | undefined} */
  let plot;
  const axis = { stroke: MUTED, font: `11px ${FONT}`, ticks: { show: false }, gap: 3 };
  const area = { points: { show: false }, width: 0 };
  const graph = new uPlot(
    {
      width: element.clientWidth,
      height: element.clientHeight,
      padding: [8, 6, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false }, bind: { dblclick: () => null } },
      scales: {
        x: { time: false, range: () => [plot?.window[0] ?? 0, plot?.window[1] ?? 1] },
        y: { range: () => [0, (plot && 1.05 * highest(plot)) || 1] },
      },
      axes: [
        {
          ...axis,
          size: 22,
          grid: { show: false },
          ticks: { size: 4, width: 1, stroke: '#aab4c0' },
          splits: (self, _, from, to) => ticks(data, from, to, self.bbox.width / devicePixelRatio / 62),
          values: (_, steps) =>
            steps.map((step) => (data.clocks[step] % DAY ? timeOfDay : dayAndMonth)(data.clocks[step])),
        },
        { ...axis, size: 38, space: 24, grid: { width: 1, stroke: '#e9edf1' }, values: (_, all) => all.map(compact) },
      ],
      series: [
        {},
        { ...area, fill: () => stripes(FILLED_PALE, FILLED, 4 * devicePixelRatio) },
        { ...area, fill: MEASURED },
        area,
        area,
        { ...area, width: banded ? 1.25 : 1, stroke: FILLED },
      ],
      bands: [{ series: [3, 4], fill: '#f7a85f99' }],
      hooks: {
        drawClear: [(self) => plot && shadeGaps(self, plot)],
        draw: [(self) => markDays(self, data), (self) => plot && markChosen(self, plot)],
      },
    },
    [[], [], [], [], [], []],
    element,
  );
  new ResizeObserver(() => {
    if (element.clientWidth > 0) graph.setSize({ width: element.clientWidth, height: element.clientHeight });
  }).observe(element);

  /** @param {PointerEvent} event */
  function stepAt(event) {
    const at = graph.posToVal(event.clientX - graph.over.getBoundingClientRect().left, 'x');
    return Math.max(0, Math.min(data.steps - 1, Math.floor(at)));
  }

  graph.over.addEventListener('pointermove', (event) => {
    if (plot && event.pointerType !== 'touch')
      showTooltip(about(data, plot, stepAt(event)), [event.clientX, event.clientY]);
  });
  graph.over.addEventListener('pointerleave', () => showTooltip([]));

  return {
    surface: graph.over,
    stepAt,
    /** @param {Plot} next */
    set(next) {
      const same =
        plot?.series === next.series && plot.completed === next.completed && `${plot.window}` === `${next.window}`;
      plot = next;
      if (same) graph.redraw(false);
      else graph.setData(linesOf(next, banded));
    },
  };
}

/** Estimates count whether or not they are shown, so that the switch keeps the scale. @param {Plot} plot */
function highest({ series: { flow, observed, high }, window: [from, to] }) {
  return Math.max(
    ...[flow, observed, high].map((all) => all.subarray(from, to).reduce((a, b) => Math.max(a, b || 0), 0)),
  );
}

/**
 * Each step is a level stretch, so that one between two blanks shows too.
 *
 * @param {Plot} plot @param {boolean} banded @returns {uPlot.AlignedData}
 */
function linesOf({ series: { flow, observed, filled, low, high }, completed }, banded) {
  const ends = Array.from({ length: 2 * flow.length }, (_, i) => (i >> 1) + (i % 2) * 0.999);
  const levels = (/** @type {Float64Array} */ values, /** @type {(step: number) => boolean} */ shown) =>
    ends.map((_, i) => (shown(i >> 1) && !Number.isNaN(values[i >> 1]) ? values[i >> 1] : null));
  const estimated = (/** @type {number} */ step) => completed && filled[step] > 0;
  const mostly = (/** @type {number} */ step) => estimated(step) && 2 * filled[step] > flow[step];
  return [
    ends,
    levels(flow, (step) => estimated(step) && !(banded && mostly(step))),
    levels(observed, () => true),
    levels(high, estimated),
    levels(low, estimated),
    levels(flow, mostly),
  ];
}

/** The steps that begin round hours, days or weeks. @param {Data} data @param {number} from @param {number} to @param {number} most */
function ticks({ clocks, stepLength }, from, to, most) {
  const length = TICK_LENGTHS.find((own) => own >= stepLength && ((to - from) * stepLength) / own <= most);
  const every = length ?? Math.ceil((to - from) / most) * stepLength;
  const round = (/** @type {number} */ clock) => Math.floor((clock - A_MONDAY) / every);
  return [...clocks.keys()].filter(
    (step) =>
      step >= from &&
      step < to - (0.25 * (to - from)) / most &&
      round(clocks[step]) > round(clocks[step - 1] ?? clocks[0] - 1),
  );
}

/** @param {uPlot} graph @param {number[]} stretch @param {number} least width, in pixels @returns {[number, number, number, number]} */
function boxOf(graph, stretch, least) {
  const { left, top, width, height } = graph.bbox;
  const [from, to] = stretch.map((at) => Math.max(left, Math.min(left + width, graph.valToPos(at, 'x', true))));
  const wide = to > from ? Math.max(least * devicePixelRatio, to - from) : 0;
  return [(from + to - wide) / 2, top, wide, height];
}

/** @param {uPlot} graph @param {Plot} plot */
function shadeGaps(graph, { gaps, partGaps }) {
  graph.ctx.save();
  for (const [paint, stretches] of Object.entries({ '#e9ecf0': partGaps, '#c6cdd6': gaps })) {
    graph.ctx.fillStyle = paint;
    for (const stretch of stretches) graph.ctx.fillRect(...boxOf(graph, stretch, 2));
  }
  graph.ctx.restore();
}

/** Holidays and notable weather are strips along the top. @param {uPlot} graph @param {Data} data */
function markDays(graph, data) {
  graph.ctx.save();
  for (const { kind, start, end } of data.report.conditions?.days ?? []) {
    const [left, top, width] = boxOf(
      graph,
      [start, end].map((time) => position(data, Date.parse(time))),
      2,
    );
    graph.ctx.fillStyle = DAYS[kind];
    graph.ctx.fillRect(left, top + (kind === 'holiday' ? 1 : 6) * devicePixelRatio, width, 4 * devicePixelRatio);
  }
  graph.ctx.restore();
}

/** @param {uPlot} graph @param {Plot} plot */
function markChosen(graph, { chosen }) {
  const starts = chosen.filter((step, i) => chosen[i - 1] !== step - 1);
  const ends = chosen.filter((step, i) => chosen[i + 1] !== step + 1);
  graph.ctx.save();
  Object.assign(graph.ctx, { fillStyle: INK, strokeStyle: INK, lineWidth: devicePixelRatio });
  starts.forEach((start, i) => {
    const [left, top, width, height] = boxOf(graph, [start, ends[i] + 1], 4);
    if (width > 0 && starts.length === 1) graph.ctx.strokeRect(left, top, width, height);
    graph.ctx.fillRect(left, top - 5 * devicePixelRatio, width, 5 * devicePixelRatio);
  });
  graph.ctx.restore();
}

/** @param {Data} data @param {Plot} plot @param {number} step */
function about(data, { series, completed }, step) {
  const lines = [
    timeName(data, { kind: 'range', from: step, to: step + 1 }),
    `Measured: ${amount(series.observed[step])}`,
  ];
  if (completed && series.filled[step] > 0) {
    lines.push(`Completed: ${amount(series.flow[step])}`);
    if (series.low[step] >= 0) lines.push(`90% range: ${amount(series.low[step])} to ${amount(series.high[step])}`);
  }
  return [...lines, ...marksByStep(data)[step].map(({ words }) => words)];
}
