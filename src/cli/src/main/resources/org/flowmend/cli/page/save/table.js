/** Saves the flows of a view as CSV: zones are not merged, and the list is not cut to the busiest. */

import { instant } from '../address.js';
import { pairEstimates } from '../data/interval.js';
import { withZeros } from '../data/sums.js';
import { download } from './download.js';

/** @import { View } from '../view.js' */

const FORMULA = /^(\s*[=+@-]|[\t\r])/;
const SIGNED_ID = /^[+-][\d._-]+$/;

/** @param {View} view */
export function saveTable(view) {
  const { data, state, period, field } = view;
  const { when } = state;
  const [first, last] = when.kind === 'range' ? [when.from, when.to] : [0, data.steps];
  const summary = when.kind === 'range' ? 'sum' : `${when.kind} mean at ${when.hour}h ${data.report.time.timezone}`;
  const time = [instant(data.bounds[first]), instant(data.bounds[last]), summary];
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
  // The byte order mark tells spreadsheets that the names are in UTF-8.
  download(new Blob(['\ufeff', ...lines.map((cells) => `${cells.join(',')}\n`)], { type: 'text/csv' }), view, 'csv');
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
