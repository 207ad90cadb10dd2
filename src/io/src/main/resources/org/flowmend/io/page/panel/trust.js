/** The last tab: the report in plain words. */

import { lastsThroughout, position, zonesOf } from '../data/gaps.js';
import { range } from '../data/period.js';
import { button, fill, make, part } from '../ui/dom.js';
import { amount, capital, count, decimals, duration, pairName, percent, REASONS, span, unit } from '../ui/words.js';
import { bar, note, section, table } from './pieces.js';

/** @import { Data, Gap, Report } from '../data/load.js' */
/** @import { Update } from '../state.js' */

const GAPS_AT_A_TIME = 8;
/** Errors this close, as a share, are called the same. */
const ALIKE = 0.02;

const text = (/** @type {string} */ words) => make('p', {}, words);

/** @param {Data} data @param {Update} update */
export function trust(data, update) {
  const { report } = data;
  const leftOut = report.flow.left_out ?? 0;
  const omissions = [
    ...sizeNotes(data),
    ...(leftOut > 0
      ? [
          `Estimates below ${report.settings?.min_flow} are not listed as flows. They make up ${percent(leftOut / report.flow.total)} of all ${unit(data)}s, and the totals include them.`,
        ]
      : []),
  ];
  fill(
    part('trust'),
    ...report.warnings.map((warning) => make('p', { class: 'caution' }, warning)),
    section('How much is an estimate', ...estimates(data)),
    data.completed && report.records && section('How good the estimates are', ...accuracy(report)),
    section('The gaps', ...gaps(data, update)),
    data.closures.length > 0 && section('Left as counted', ...closures(data, update)),
    report.period && section('The rhythm', text(rhythm(data, report.period))),
    report.records
      ? section('The records', ...records(report.records))
      : note(
          'The test of the estimates, the warnings and the count of records are in the report of the result, which is not published.',
        ),
    omissions.length > 0 && section('What this page leaves out', ...omissions.map(text)),
  );
}

/** What was given up to keep the page small. @param {Data} data @returns {string[]} */
export function sizeNotes(data) {
  const { kept, report, stepLength, slotLength } = data;
  const notes = [];
  if (kept.pairs < kept.of) {
    notes.push(
      `To stay small, this page carries the ${amount(kept.pairs)} busiest of ${amount(kept.of)} pairs of zones: ` +
        `${percent(kept.flow / report.flow.total)} of all ${unit(data)}s. The totals of the zones and the network are complete.`,
    );
  }
  if (stepLength > slotLength) {
    notes.push(
      `To stay small, this page adds up the result per ${duration(stepLength)}. Its files have it per ${duration(slotLength)}.`,
    );
  }
  return notes;
}

/** @param {Data} data */
function estimates(data) {
  const { total, filled } = data.report.flow;
  if (filled === undefined) return [text('Nothing. This page shows counts alone, and its gaps are left empty.')];
  if (filled === 0) return [text('Nothing. No data was missing, so every flow is a measured one.')];
  return [
    text(
      `Of ${count(total, unit(data))}, ${amount(filled)} were filled in (${percent(filled / total)}). The rest were counted.`,
    ),
    bar(1, filled / total),
  ];
}

/** @param {Report} report */
function accuracy({ held_out: check, never_measured: modelled }) {
  const ofZones =
    modelled &&
    text(
      `${count(modelled.zones.length, 'zone')} never measured ${modelled.zones.length > 1 ? 'are' : 'is'} modelled from ${modelled.basis}. ` +
        (modelled.common_part
          ? `When measured zones were hidden as a test, model and counts had ${percent(modelled.common_part)} of the flow in common.`
          : 'That could not be tested.'),
    );
  if (!check) return [text('There was too little data to test the estimates. Do not rely on them.'), ofZones];
  const gain = 1 - check.error / check.average_error || 0;
  const verdict =
    Math.abs(gain) < ALIKE
      ? 'About the same error as'
      : `${percent(Math.abs(gain))} ${gain > 0 ? 'less' : 'more'} error than`;
  const score = (/** @type {string} */ name, /** @type {number} */ error, /** @type {string} */ kind) =>
    make(
      'div',
      { class: `score ${kind}` },
      make('span', {}, name),
      make('span', { class: 'value' }, decimals(error, 3)),
      bar(error / Math.max(check.error, check.average_error), 0),
    );
  return [
    make('p', { class: 'verdict' }, `${verdict} the historical average`),
    text(
      `As a test, ${amount(check.cells)} measured values were hidden, estimated, and compared with what was really counted.`,
    ),
    score('These estimates', check.error, 'own'),
    score('The historical average', check.average_error, 'other'),
    note(
      'An error of 0 is perfect, and 1 is no better than leaving the gaps empty. Some error is chance, which no method can foresee. The historical average fills a gap with what is usual at that time.',
    ),
    ofZones,
  ];
}

/** @param {Data} data @param {Update} update */
function gaps(data, update) {
  const all = data.gaps
    .filter((gap) => position(data, gap.end) > position(data, gap.start))
    .sort((a, b) => Number(b.detected) - Number(a.detected) || a.start - b.start);
  if (all.length === 0) return [text('No gap was declared, and none was found.')];
  const found = all.some((gap) => gap.detected);
  return [
    ...growingList(all, (gap) => gapItem(data, gap, update)),
    found && note('A suspected gap is a silence or a dip that looks like an outage. Check it against what you know.'),
  ];
}

/** @param {Data} data @param {Update} update */
function closures(data, update) {
  const all = [...data.closures].sort(([a], [b]) => (Number(b.expected) || 0) - (Number(a.expected) || 0));
  return [
    note('These silences and dips look real, or were declared so. Nothing is filled in for them.'),
    ...growingList(all, ([gap, reason]) => gapItem(data, gap, update, REASONS[reason] ?? reason)),
  ];
}

/** The first few items, and a button for more. @template T @param {T[]} all @param {(one: T) => HTMLElement} item */
function growingList(all, item) {
  const list = make('ul', { class: 'gaps' });
  const more = button({ class: 'more' }, () => extend(10 * GAPS_AT_A_TIME));
  const extend = (/** @type {number} */ by) => {
    list.append(...all.slice(list.children.length, list.children.length + by).map(item));
    more.hidden = list.children.length === all.length;
    more.textContent = `Show more (${amount(all.length - list.children.length)} left)`;
  };
  extend(GAPS_AT_A_TIME);
  return [list, more];
}

/** On the local clock. @param {Data} data @param {Gap} gap */
export function spanTime(data, gap) {
  const clock = (/** @type {number} */ time) => {
    const at = position(data, time);
    const step = Math.floor(at);
    return data.clocks[step] + (at > step ? Math.round((at - step) * (data.bounds[step + 1] - data.bounds[step])) : 0);
  };
  return lastsThroughout(data, gap) ? 'The whole period' : span(clock(gap.start), clock(gap.end));
}

/** @param {Data} data @param {Gap} gap @param {Update} update @param {string} [reason] for a closure */
function gapItem(data, gap, update, reason) {
  const [from, to] = [position(data, gap.start), position(data, gap.end)];
  const pick = zonesOf(gap);
  const direction = gap.zone >= 0 ? '' : gap.origin >= 0 ? 'From ' : 'To ';
  const subject = ['The whole network', direction + data.names[pick[0]], pairName(data, pick[0], pick[1])][pick.length];
  const lost = Number(gap.expected);
  const expected = lost > 0 ? `About ${amount(lost)} ${reason ? 'fewer than usual' : 'were expected'}` : undefined;
  const kept =
    Number(gap.kept) > 0
      ? `${percent(Number(gap.kept))} ${reason ? 'of the usual flow' : 'of the records survived'}`
      : undefined;
  const go = () => {
    update({ when: range(Math.floor(from), Math.ceil(to)), pick });
    part('map').scrollIntoView({ block: 'nearest' });
  };
  return make(
    'li',
    {},
    button(
      {},
      go,
      make('span', { class: 'name' }, subject),
      make(
        'span',
        { class: gap.detected && !reason ? 'tag suspected' : 'tag' },
        reason ?? (gap.detected ? 'Suspected' : 'Declared'),
      ),
      make('small', {}, spanTime(data, gap)),
      expected && make('small', {}, expected),
      kept && make('small', {}, kept),
    ),
  );
}

/** @param {Data} data @param {NonNullable<Report['period']>} period */
function rhythm(data, period) {
  if (!period.found) return 'No repeating pattern was found in the traffic.';
  return `The traffic repeats every ${duration(period.slots * data.slotLength)}.`;
}

/** @param {NonNullable<Report['records']>} records */
function records({ read, used, dropped }) {
  const reasons = Object.entries(dropped).map(([reason, number]) => [`Dropped: ${reason}`, amount(number)]);
  if (reasons.length === 0) return [text(capital(`all ${count(read, 'record')} were used.`))];
  return [table([['Read', amount(read)], ['Used', amount(used)], ...reasons])];
}
