/** Reads the result that the page carries. The Java package's documentation gives the layout. */

/** @import { Source } from './server.js' */

/**
 * @typedef {object} Gap A zone of -1 is any zone.
 * @property {number} zone
 * @property {number} origin
 * @property {number} destination
 * @property {number} start
 * @property {number} end
 * @property {boolean} detected
 * @property {number | string} expected "NaN" when it is not known
 * @property {number | string} kept the share of the records that survived; "NaN" when it is not known
 * @property {number} [shift] the hours by which the records' times are ahead
 * @property {number} [incident] shared by the rows of one fault; an older result has none
 *
 * @typedef {Record<'pois' | 'richness' | 'diversity' | 'concentration' | 'convenience', number>} Urban
 *
 * @typedef {{kind: 'holiday' | 'weather', start: string, end: string, words: string}} Day
 * @typedef {Record<'dispersion' | 'daily' | 'lasting' | 'tail' | 'network_daily' | 'network_weekly', number>} Variation
 * @typedef {{trips: number, low: number, high: number}} Coming
 * @typedef {{words: string, days: (Coming & {start: string, end: string})[], zones: (Coming & {zone: string})[]}} Forecast
 * @typedef {Record<'name' | 'story' | 'start' | 'end', string> & Record<'observed_by_day' | 'expected_by_day', number[]>} Impact
 *
 * @typedef {object} Report The parts of report.json that the page uses.
 * @property {string} kind
 * @property {{read: number, used: number, dropped: Record<string, number>}} [records] absent on a server
 * @property {{timezone: string}} time
 * @property {{found: boolean, slots: number}} [period]
 * @property {{method?: string, min_flow?: number}} [settings]
 * @property {{total: number, filled?: number, left_out?: number, added_by_cause?: Record<string, number>}} flow
 * @property {{error: number, average_error: number, cells: number}} [held_out]
 * @property {{zones: string[], basis: string, common_part?: number}} [never_measured]
 * @property {{words: string}} [lost_day]
 * @property {{incident: number, alarm: boolean}[]} [incidents]
 * @property {{lessons?: string[], weekend?: number[], days?: Day[], variation: Variation}} [conditions]
 * @property {Forecast} [forecast]
 * @property {Impact[]} [changes]
 * @property {boolean} [synthetic]
 * @property {import('../panel/freshness.js').Verdict} [verdict]
 * @property {string[]} warnings
 *
 * @typedef {object} Facts
 * @property {Report} report
 * @property {string[]} ids
 * @property {string[]} names as lists and labels show the zones
 * @property {number[][]} centres
 * @property {number[][][][][]} outlines
 * @property {{credit: string, shapes: [string, string, number[][][]][]}} [basemap] a shape is its kind, name and rings
 * @property {Urban[]} urban empty without POIs
 * @property {Gap[]} gaps
 * @property {[Gap, string][]} closures each with its reason
 * @property {Record<number, string>} stories what happened, by incident
 * @property {string[]} causes
 * @property {string[]} statuses
 * @property {number[]} bounds the start of each step, then the end of the last
 * @property {number[]} clocks the same on the local clock, to be read as if it were UTC
 * @property {number} stepLength
 * @property {number} slotLength
 * @property {boolean} absentIsMissing
 * @property {string[]} [segments] those that the page can show alone
 * @property {string} [segment] the one that it shows; the report stays that of all
 * @property {{pairs: number, of: number, rows: number, flow: number}} kept
 *
 * @typedef {Record<'flow' | 'observed' | 'filled' | 'low' | 'high' | 'own' | 'shared', Float64Array>} Columns
 *   NaN is a blank. `own` and `shared` are the standard deviations from which the interval of a sum is made.
 *
 * @typedef {object} Pairs
 * @property {Int32Array} origin
 * @property {Int32Array} destination
 * @property {Int32Array} first a pair's rows end before the next pair's first
 *
 * @typedef {Columns & {step: Int32Array, status: Uint8Array, cause: Uint8Array}} Rows
 *
 * @typedef {object} Tables
 * @property {number} steps
 * @property {boolean} completed false when the result holds counts alone
 * @property {Columns} departures at zone * steps + step
 * @property {Columns} arrivals
 * @property {Pairs} pairs
 * @property {Rows} rows
 *
 * @typedef {Facts & Tables} Data
 */

const SCALES = [1, 1e4, 1e8];

/** @param {(source: Source) => Promise<Data>} served loads a page that carries no result @returns {Promise<Data>} */
export async function load(served) {
  /** @type {Facts | {source: Source}} */
  const facts = JSON.parse(new TextDecoder().decode(await block('facts')));
  if ('source' in facts) return served(facts.source);
  const segment = facts.segments?.find((name) => name === new URLSearchParams(location.search).get('segment'));
  /** @type {{kept: Facts['kept'], totals: string, pairs: string} | undefined} */
  const own =
    segment === undefined ? undefined : JSON.parse(new TextDecoder().decode(await block('segments')))[segment];
  const kept = own?.kept ?? facts.kept;
  const [totalBytes, pairBytes] = await Promise.all(
    own ? [own.totals, own.pairs].map(unpacked) : ['totals', 'pairs'].map(block),
  );
  const steps = facts.bounds.length - 1;
  const next = numbers(totalBytes);
  const [departures, arrivals] = [0, 1].map(() => {
    const totals = columns(facts.ids.length * steps);
    for (let at = 0; at < totals.flow.length; at++) readCell(totals, at, next);
    return totals;
  });
  const completed = facts.report.flow.filled !== undefined;
  return {
    ...facts,
    steps,
    completed,
    departures,
    arrivals,
    segment,
    kept,
    ...readPairs(kept, numbers(pairBytes)),
  };
}

/** @param {number} size @returns {Columns} */
export function columns(size) {
  const blank = () => new Float64Array(size).fill(NaN);
  const zero = () => new Float64Array(size);
  return { flow: blank(), observed: blank(), filled: zero(), low: blank(), high: blank(), own: zero(), shared: zero() };
}

/** @param {string} name */
function block(name) {
  return unpacked(document.getElementById(`data-${name}`)?.textContent?.trim() ?? '');
}

/** @param {string} base64 */
async function unpacked(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const plain = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Uint8Array(await new Response(plain).arrayBuffer());
}

/** @param {Uint8Array} bytes @returns {() => number} gives one packed number after another */
function numbers(bytes) {
  let at = 0;
  return () => {
    const code = bytes[at] & 3;
    let units = (bytes[at] & 0x7f) >> 2;
    for (let weight = 32; bytes[at++] & 0x80; weight *= 128) units += (bytes[at] & 0x7f) * weight;
    if (code < SCALES.length) return units / SCALES[code];
    if (units === 0) return NaN;
    at += 8;
    return new DataView(bytes.buffer).getFloat64(at - 8);
  };
}

/** @param {Columns} into @param {number} at @param {() => number} next @returns {number} its status */
function readCell(into, at, next) {
  const status = next();
  into.flow[at] = next();
  into.observed[at] = status === 0 ? into.flow[at] : next();
  if (status !== 0) {
    into.filled[at] = next();
    into.low[at] = next();
    into.high[at] = next();
    into.own[at] = next() || 0;
    into.shared[at] = next() || 0;
  }
  return status;
}

/** @param {Facts['kept']} kept @param {() => number} next */
function readPairs(kept, next) {
  const pairs = {
    origin: new Int32Array(kept.pairs),
    destination: new Int32Array(kept.pairs),
    first: new Int32Array(kept.pairs + 1),
  };
  const rows = {
    ...columns(kept.rows),
    step: new Int32Array(kept.rows),
    status: new Uint8Array(kept.rows),
    cause: new Uint8Array(kept.rows),
  };
  for (let pair = 0; pair < kept.pairs; pair++) {
    pairs.origin[pair] = next();
    pairs.destination[pair] = next();
    pairs.first[pair + 1] = pairs.first[pair] + next();
    for (let row = pairs.first[pair], step = 0; row < pairs.first[pair + 1]; row++) {
      step += next();
      rows.step[row] = step;
      rows.status[row] = readCell(rows, row, next);
      if (rows.status[row] !== 0) rows.cause[row] = next();
    }
  }
  return { pairs, rows };
}
