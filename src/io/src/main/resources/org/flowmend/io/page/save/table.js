/** Saves the numbers of a view as CSV: zones are not merged, and the list is not cut to the busiest. */

import { instant } from '../address.js';
import { pairEstimates } from '../data/interval.js';
import { withZeros } from '../data/sums.js';
import { spansOf } from '../health/corrections.js';
import { healthOf, kindOf, partsOf } from '../health/days.js';
import { download, downloadAs } from './download.js';

/** @import { Data } from '../data/load.js' */
/** @import { When } from '../data/period.js' */
/** @import { Span } from '../health/corrections.js' */
/** @import { Baseline, View } from '../view.js' */

const FORMULA = /^(\s*[=+@-]|[\t\r])/;
const SIGNED_ID = /^[+-][\d._-]+$/;

/** @param {View} view */
export function saveTable(view) {
  if (view.state.tab === 'health') downloadAs(csv(healthLines(view)), 'data-health.csv');
  else download(csv(view.baseline ? changeLines(view, view.baseline) : flowLines(view)), view, 'csv');
}

/**
 * Saves the gaps or the closures as flowmend reads them. A dip that is left alone goes into neither.
 *
 * @param {Data} data @param {Span[]} spans @param {boolean} closures
 */
export function saveSpans(data, spans, closures) {
  const id = (/** @type {number} */ zone) => (zone < 0 ? '' : text(data.ids[zone]));
  const kept = (/** @type {number} */ share) => (share === 0 ? '' : number(share) || '?');
  const lines = spans
    .filter((span) => span.closed === closures && (!closures || span.corrected || kindOf(span) === 'closed'))
    .map(({ gap }) => [
      ...[gap.zone, gap.origin, gap.destination].map(id),
      instant(gap.start),
      instant(gap.end),
      closures ? '' : kept(Number(gap.kept)),
      gap.shift ? number(gap.shift) : '',
    ]);
  const head = ['zone', 'origin', 'destination', 'start', 'end', 'kept', 'shift'];
  downloadAs(csv([head, ...lines]), closures ? 'closures.csv' : 'gaps.csv');
}

/** The byte order mark tells spreadsheets that the names are in UTF-8. @param {string[][]} lines */
function csv(lines) {
  return new Blob(['\ufeff', ...lines.map((cells) => `${cells.join(',')}\n`)], { type: 'text/csv' });
}

/** Its start, its end, and what the values are. @param {Data} data @param {When} when */
function timeCells(data, when) {
  const [first, last] = when.kind === 'range' ? [when.from, when.to] : [0, data.steps];
  const summary = when.kind === 'range' ? 'sum' : `${when.kind} mean at ${when.hour}h ${data.report.time.timezone}`;
  return [instant(data.bounds[first]), instant(data.bounds[last]), summary];
}

const HEALTH_COLUMNS = /** @type {const} */ ([
  'closed',
  'gap',
  'thinned',
  'measured',
  'no data',
  'estimated',
  'unusual',
]);

/** @param {View} view */
function healthLines({ data, state }) {
  const health = healthOf(data, spansOf(data, state.fixes));
  const edges = health.firstSteps.map((step) => instant(data.bounds[step]));
  const lines = data.ids.flatMap((id, zone) =>
    edges
      .slice(1)
      .map((end, day) => [
        text(id),
        edges[day],
        end,
        ...HEALTH_COLUMNS.map((kind) => String(Number(new Map(partsOf(health, zone, day)).get(kind)?.toFixed(4)))),
      ]),
  );
  return [['zone', 'start', 'end', ...HEALTH_COLUMNS.map((kind) => kind.replace(' ', '_'))], ...lines];
}

/** @param {View} view @param {Baseline} baseline */
function changeLines({ data, state, field }, baseline) {
  const times = [...timeCells(data, state.when), ...timeCells(data, baseline.when)];
  const head = `origin,destination,start,end,summary,baseline_start,baseline_end,baseline_summary,${field},baseline,difference,margin,verdict`;
  const lines = baseline.changes.map(({ origin, destination, now, before, difference, margin, verdict }) => [
    text(data.ids[origin]),
    text(data.ids[destination]),
    ...times,
    ...[now, before, difference, margin].map(number),
    verdict,
  ]);
  return [head.split(','), ...lines];
}

/** @param {View} view */
function flowLines(view) {
  const { data, state, period, field } = view;
  const time = timeCells(data, state.when);
  const single = period.steps.length === 1;
  const head = ['origin', 'destination', 'start', 'end', 'summary'];
  const lines = [
    [...head, ...(field === 'flow' ? ['flow', 'observed', 'filled', 'status', 'low', 'high', 'cause'] : ['observed'])],
  ];
  const estimateOf = pairEstimates(data, period);
  for (const pair of view.pairs) {
    const { origin, destination, flow, observed, filled, row } = withZeros(data, period, pair);
    const { ends, cause } = estimateOf(origin, destination);
    const own = [single ? data.statuses[data.rows.status[row]] : '', ...ends.map(number), cause];
    const values = field === 'flow' ? [...[flow, observed, filled].map(number), ...own] : [number(observed)];
    lines.push([text(data.ids[origin]), text(data.ids[destination]), ...time, ...values]);
  }
  return lines;
}

/** As in flows.csv, what a spreadsheet would run as a formula gets an apostrophe in front. @param {string} name */
function text(name) {
  const safe = FORMULA.test(name) && !SIGNED_ID.test(name) ? `'${name}` : name;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** @param {number} value */
function number(value) {
  return Number.isNaN(value) ? '' : String(Number(value.toPrecision(12)));
}
