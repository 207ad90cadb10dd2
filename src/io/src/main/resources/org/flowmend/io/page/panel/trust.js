/** The last tab: the report in plain words. */

import { lastsThroughout, position, zonesOf } from '../data/gaps.js';
import { range } from '../data/period.js';
import { button, fill, make, part } from '../ui/dom.js';
import {
  amount,
  capital,
  CAUSES,
  count,
  duration,
  pairName,
  percent,
  REASONS,
  signed,
  span,
  unit,
} from '../ui/words.js';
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
    section('How much is an estimate', ...estimates(data)),
    data.completed &&
      report.records &&
      (report.flow.filled !== 0 || report.held_out) &&
      section('How good the estimates are', ...accuracy(report)),
    section('What happened', ...incidents(data, update)),
    report.period && section('The rhythm', text(rhythm(data, report.period))),
    report.records
      ? section('The records', ...records(report.records))
      : note(
          'The test of the estimates, the warnings and the count of records are in the report of the result, which is not published.',
        ),
    omissions.length > 0 && section('What this page leaves out', ...omissions.map(text)),
    report.warnings.length > 0 &&
      section('For the analyst', ...report.warnings.map((warning) => make('p', { class: 'caution' }, warning))),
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
  if (filled === 0) return [text(`Nothing. Every ${unit(data)} is a counted one.`)];
  return [
    text(
      `Of ${count(total, unit(data))}, ${amount(filled)} were filled in (${percent(filled / total)}). The rest were counted.`,
    ),
    bar(1, filled / total),
    table(
      Object.entries(data.report.flow.added_by_cause ?? {}).map(([cause, trips]) => [
        CAUSES[cause] ?? cause,
        signed(trips),
      ]),
    ),
  ];
}

/** @param {Report} report */
function accuracy({ held_out: check, never_measured: modelled, lost_day: lost }) {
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
  return [
    lost && text(lost.words),
    make('p', { class: 'verdict' }, `${verdict} the historical average`),
    note(
      `As a test, ${amount(check.cells)} counts were hidden, estimated, and compared with what was really counted. The historical average fills a gap with what is usual at that time.`,
    ),
    ofZones,
  ];
}

/** Each fault once, in the result's order, which has the worst first. @param {Data} data @param {Update} update */
function incidents(data, update) {
  /** @type {Map<number, [Gap, string][]>} */
  const byNumber = new Map();
  const rows = [...data.gaps.map((gap) => /** @type {[Gap, string]} */ ([gap, ''])), ...data.closures];
  rows.forEach((row, at) => {
    const number = row[0].incident ?? at;
    if (position(data, row[0].end) > position(data, row[0].start))
      byNumber.set(number, [...(byNumber.get(number) ?? []), row]);
  });
  if (byNumber.size === 0) return [text('No fault was declared, and none was found.')];
  const all = [...byNumber].sort(([a], [b]) => a - b).map(([, own]) => own);
  return [
    ...growingList(all, (own) => incidentItem(data, own, update)),
    note('To overrule one, choose its day under Data health.'),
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

/** @param {Data} data @param {[Gap, string][]} rows each with the reason for which it is left, if it is @param {Update} update */
function incidentItem(data, rows, update) {
  const [[gap, word]] = rows;
  const reason = word === '' ? undefined : (REASONS[word] ?? word);
  const places = new Set(rows.map(([own]) => String(zonesOf(own)))).size;
  const [from, to] = [position(data, gap.start), position(data, gap.end)];
  const pick = zonesOf(gap);
  const direction = gap.zone >= 0 ? '' : gap.origin >= 0 ? 'From ' : 'To ';
  const subject = ['The whole network', direction + data.names[pick[0]], pairName(data, pick[0], pick[1])][pick.length];
  const go = () => {
    update({ when: range(Math.floor(from), Math.ceil(to)), pick: places > 1 ? [] : pick });
    part('map').scrollIntoView({ block: 'nearest' });
  };
  return make(
    'li',
    {},
    button(
      {},
      go,
      make('span', { class: 'name' }, places > 1 ? count(places, 'zone') : subject),
      make(
        'span',
        { class: gap.detected && !reason ? 'tag suspected' : 'tag' },
        reason ?? (gap.detected ? 'Suspected' : 'Declared'),
      ),
      make('small', {}, data.stories[gap.incident ?? 0] ?? spanTime(data, gap)),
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
