/** Numbers, times and names as the page writes them. */

import { DAY, HOUR } from '../data/period.js';

/** @import { Data } from '../data/load.js' */
/** @import { When } from '../data/period.js' */

const WEEKDAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
/** The mean month, by which the engine marks slots of calendar months. */
const MONTH = 2_629_746_000;
const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const TWO_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 2 });
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** Why a flow is an estimate, by the word in the result. @type {Record<string, string>} */
export const CAUSES = {
  gap: 'Filled in for a gap',
  thinned: 'Topped up for lost records',
  'half-known': 'Includes trips with one end unknown',
  suppressed: 'Withheld by the publisher as small',
  'control-total': 'Raised to meet a control total',
  unmeasured: 'Modelled: never measured',
  surplus: 'Divided, since the records came more than once',
};

/** Why a silence or a dip is not filled, by the word in the result. @type {Record<string, string>} */
export const REASONS = {
  declared: 'Declared closed',
  'not-yet-open': 'Not yet open',
  'not-reopened': 'Not reopened',
  'long-closure': 'Long closure',
  recurring: 'Recurs',
  diverted: 'Diverted',
  uncertain: 'In doubt',
  'network-dip': 'Network dip',
  'lasting-change': 'Lasting change',
  'no-data': 'No data',
  surplus: 'Too many',
  'clock-shift': 'Wrong clock',
  outlier: 'Wild count',
  weather: 'Weather',
  holiday: 'Holiday',
};

/** @param {number} value */
export function amount(value) {
  return Number.isNaN(value) ? 'no data' : (value < 10 ? TWO_DIGITS : WHOLE).format(value);
}

/** @param {number} value */
export function signed(value) {
  return (value > 0 ? '+' : value < 0 ? '−' : '') + amount(Math.abs(value));
}

/** @param {number} value */
export function compact(value) {
  return COMPACT.format(value);
}

/** @param {number} value @param {number} places */
export function decimals(value, places) {
  return Number.isNaN(value) ? 'no data' : value.toFixed(places);
}

/** Never rounded to none or all. @param {number} share */
export function percent(share) {
  if (Number.isNaN(share)) return 'no data';
  if (share > 0 && share < 0.005) return '<1%';
  return share >= 0.995 && share < 1 - 1e-6 ? '>99%' : `${Math.round(100 * share)}%`;
}

/** @param {number} number @param {string} noun */
export function count(number, noun) {
  return `${amount(number)} ${noun}${number === 1 ? '' : 's'}`;
}

/** What one of the counted things is called. @param {Data} data */
export function unit({ report }) {
  return report.kind === 'traces' ? 'movement' : 'trip';
}

/** "hour", "30 minutes", "2 weeks". @param {number} length */
export function duration(length) {
  const units = Object.entries({ year: 12 * MONTH, month: MONTH, week: 7 * DAY, day: DAY, hour: HOUR, minute: 60_000 });
  const [noun, size] = units.find(([, own]) => length % own === 0) ?? ['second', 1000];
  return length === size ? noun : count(length / size, noun);
}

/** @param {number} clock */
export function dayAndMonth(clock) {
  return `${new Date(clock).getUTCDate()} ${MONTHS[new Date(clock).getUTCMonth()]}`;
}

/** @param {number} clock */
export function timeOfDay(clock) {
  return new Date(clock).toISOString().slice(11, clock % 60_000 === 0 ? 16 : 19);
}

/** From one reading of the local clock up to another. @param {number} from @param {number} to */
export function span(from, to) {
  const year = (/** @type {number} */ clock) => new Date(clock).getUTCFullYear();
  const day = (/** @type {number} */ clock) => `${WEEKDAYS[new Date(clock).getUTCDay()]} ${dayAndMonth(clock)}`;
  const wholeDays = from % DAY === 0 && to % DAY === 0;
  if (Math.floor(from / DAY) === Math.floor((to - 1) / DAY)) {
    const hours = wholeDays ? '' : `, ${timeOfDay(from)}–${to % DAY === 0 ? '24:00' : timeOfDay(to)}`;
    return `${day(from)} ${year(from)}${hours}`;
  }
  const last = wholeDays ? to - 1 : to;
  const [first, second] = [from, last].map((clock) => (wholeDays ? '' : `, ${timeOfDay(clock)}`));
  return `${day(from)}${year(from) === year(last) ? '' : ` ${year(from)}`}${first} – ${day(last)} ${year(last)}${second}`;
}

/** @param {Data} data @param {When} when */
export function timeName({ clocks, bounds, stepLength }, when) {
  if (when.kind === 'range') {
    const [from, to] = [clocks[when.from], clocks[when.to]];
    if (when.to - when.from === clocks.length - 1 && to - from > 3 * DAY) {
      return span(Math.floor(from / DAY) * DAY, Math.ceil(to / DAY) * DAY);
    }
    // When the clocks go back, an hour ends at the reading at which it began.
    return span(from, to > from ? to : from + bounds[when.to] - bounds[when.from]);
  }
  const day = when.kind === 'weekday' ? 'Typical weekday' : 'Typical weekend day';
  const end = when.hour * HOUR + Math.max(HOUR, stepLength);
  return stepLength >= DAY ? day : `${day}, ${timeOfDay(when.hour * HOUR)}–${end === DAY ? '24:00' : timeOfDay(end)}`;
}

/** @param {Data} data @param {number} origin @param {number} destination */
export function pairName({ names }, origin, destination) {
  return origin === destination ? `Within ${names[origin]}` : `${names[origin]} → ${names[destination]}`;
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
