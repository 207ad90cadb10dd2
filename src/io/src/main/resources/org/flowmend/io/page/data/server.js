/** Reads the result from the GeoServer that serves the page, which itself carries no zone and no count. */

import { unmeasured } from './gaps.js';
import { columns } from './load.js';
import { features } from './wfs.js';

/** @import { Columns, Data, Gap, Urban } from './load.js' */
/** @import { Feature } from './wfs.js' */

/**
 * @typedef {object} Source What `flowmend publish` puts into the page.
 * @property {string} wfs
 * @property {string} prefix of the layers' names
 * @property {number[]} bounds of all slots
 * @property {number[]} clocks
 * @property {number[]} parts the first slot of each part of the period that is opened by itself, then the number of slots
 * @property {number} slotLength
 * @property {string} timezone
 * @property {string} kind
 * @property {boolean} synthetic
 * @property {import('../panel/freshness.js').Verdict} [verdict]
 * @property {Data['report']['conditions']} conditions
 * @property {boolean} hasBaseMap
 * @property {boolean} absentIsMissing
 * @property {string[]} statuses
 * @property {string[]} causes
 */

const FLOW_FIELDS = 'origin destination time flow observed status low high cause sd_own sd_shared'.split(' ');

/** The flows of a part come in this many requests, to keep each answer small and show progress. */
const REQUESTS = 8;

const number = (/** @type {unknown} */ value) => (value === null || value === undefined ? NaN : Number(value));

/** The part of the period that the address names, or else the latest. @param {Source} source */
export function chosenPart({ parts }) {
  const asked = Number(new URLSearchParams(location.search).get('part'));
  return Number.isInteger(asked) && asked >= 1 && asked < parts.length ? asked - 1 : parts.length - 2;
}

/** @param {Source} source @param {(share: number) => void} progress @returns {Promise<Data>} */
export async function fromServer(source, progress) {
  const part = chosenPart(source);
  const [bounds, clocks] = [source.bounds, source.clocks].map((all) =>
    all.slice(source.parts[part], source.parts[part + 1] + 1),
  );
  const steps = bounds.length - 1;
  const times = [bounds[0], bounds[steps]];
  const get = (/** @type {string} */ layer, /** @type {Parameters<typeof features>[2]} */ only) =>
    features(source.wfs, source.prefix + layer, only);
  const [zones, places, gaps, closures, totals] = await Promise.all([
    get('zones', {}),
    // The flows can be read without it.
    source.hasBaseMap ? get('basemap', {}).catch(() => []) : [],
    ...['gaps', 'closures', 'zone_totals'].map((layer) => get(layer, { times })),
  ]);
  const ids = zones.map((zone) => String(zone.properties.id));
  const zoneOf = new Map(ids.map((id, zone) => [id, zone]));
  const stepOf = new Map(bounds.map((start, step) => [start, step]));
  // An access rule may hide some zones, and what names them is left out with them.
  const known = (/** @type {Feature} */ { properties: row }) =>
    [row.zone, row.origin, row.destination].every((id) => !id || zoneOf.has(id));
  const index = (/** @type {string} */ id) => zoneOf.get(id) ?? -1;
  const step = (/** @type {string} */ time) => {
    const found = stepOf.get(Date.parse(time));
    if (found === undefined) throw new Error(`The layers have a slot at ${time} that the page lacks. Publish again.`);
    return found;
  };

  /** @type {Record<string, any>[]} */
  const flows = [];
  for (let request = 0; request < REQUESTS; request++) {
    progress(request / REQUESTS);
    const [start, end] = [request, request + 1].map((at) => bounds[Math.floor((steps * at) / REQUESTS)]);
    const found = end > start ? await get('flows', { times: [start, end], fields: FLOW_FIELDS }) : [];
    for (const { properties: row } of found.filter(known)) {
      flows.push({ ...row, origin: index(row.origin), destination: index(row.destination), time: step(row.time) });
    }
  }

  /** @param {Feature} feature @returns {Gap} */
  const gapOf = ({ properties: row }) => ({
    zone: index(row.zone),
    origin: index(row.origin),
    destination: index(row.destination),
    start: Date.parse(row.start),
    end: Date.parse(row.end),
    detected: row.source === 'detected',
    expected: row.expected ?? 'NaN',
    kept: Number.isNaN(Number(row.kept)) ? 'NaN' : Number(row.kept) || (row.shift ? 1 : 0),
    shift: row.shift ?? 0,
    incident: row.incident ?? undefined,
  });
  const sum = (/** @type {string} */ field) => totals.reduce((all, row) => all + (row.properties[field] ?? 0), 0);
  const [total, filled] = [sum('departures'), sum('filled_departures')];
  const completed = filled > 0 || flows.some((row) => row.status !== 'observed' && row.status !== 'missing');
  const { pairs, rows } = byPair(source, flows);
  const outlines = zones.map(({ geometry }) => (geometry?.type === 'MultiPolygon' ? geometry.coordinates : []));
  const centres = new Map(totals.map((row) => [row.properties.zone, row.geometry?.coordinates]));
  /** @type {Data} */
  const data = {
    report: {
      kind: source.kind,
      conditions: source.conditions,
      synthetic: source.synthetic,
      verdict: source.verdict,
      time: { timezone: source.timezone },
      flow: completed ? { total, filled } : { total },
      warnings: [],
    },
    ids,
    names: zones.map(({ properties: { name } }, zone) => name || ids[zone]),
    centres: zones.map((zone, at) => centres.get(ids[at]) ?? middle(zone)),
    outlines,
    basemap: places.length ? baseMapOf(places) : undefined,
    urban: zones.filter((zone) => 'diversity' in zone.properties).map(urbanOf),
    gaps: gaps.filter(known).map(gapOf),
    closures: closures.filter(known).map((row) => [gapOf(row), row.properties.reason]),
    stories: Object.fromEntries(
      [...gaps, ...closures].filter(known).map(({ properties: row }) => [row.incident, row.story]),
    ),
    causes: source.causes,
    statuses: source.statuses,
    bounds,
    clocks,
    steps,
    stepLength: source.slotLength,
    slotLength: source.slotLength,
    absentIsMissing: source.absentIsMissing,
    kept: { pairs: pairs.origin.length, of: pairs.origin.length, rows: flows.length, flow: total },
    completed,
    departures: columns(ids.length * steps),
    arrivals: columns(ids.length * steps),
    pairs,
    rows,
  };
  for (const side of /** @type {const} */ (['departures', 'arrivals'])) {
    fillZeros(data, data[side]);
    for (const { properties: row } of totals.filter(known)) {
      readTotal(data[side], index(row.zone) * steps + step(row.time), row, side);
    }
    // The layer also counts the trips whose other end is unknown, which the page shows as filled in.
    const { observed } = data[side];
    observed.forEach((count, at) => (observed[at] = Number.isNaN(count) ? NaN : 0));
    for (const row of flows)
      observed[(side === 'departures' ? row.origin : row.destination) * steps + row.time] += row.observed ?? 0;
  }
  return data;
}

/** @param {Feature[]} rows @returns {Data['basemap']} */
function baseMapOf(rows) {
  const ringsOf = (/** @type {Feature['geometry']} */ shape) =>
    shape?.type === 'Point'
      ? [[shape.coordinates]]
      : shape?.type === 'LineString'
        ? [shape.coordinates]
        : shape?.coordinates;
  return {
    credit: rows.find((row) => row.properties.kind === 'credit')?.properties.name ?? '',
    shapes: rows
      .filter((row) => row.properties.kind !== 'credit')
      .map(({ properties: { kind, name }, geometry }) => [kind, name ?? '', ringsOf(geometry)]),
  };
}

/** @param {Feature} zone @returns {Urban} */
function urbanOf({ properties: { pois, richness, diversity, concentration, convenience } }) {
  return {
    pois,
    richness,
    diversity: number(diversity),
    concentration: number(concentration),
    convenience: number(convenience),
  };
}

/** Of its box, for a zone in which nothing moved. @param {Feature} zone */
function middle({ geometry }) {
  /** @type {number[]} */
  const numbers = geometry?.coordinates.flat(Infinity) ?? [];
  return [0, 1].map((axis) => {
    const along = numbers.filter((_, at) => at % 2 === axis).sort((a, b) => a - b);
    return (along[0] + along[along.length - 1]) / 2;
  });
}

/** A zone has no row where nothing moved: a counted zero, unless it was not measured. @param {Data} data @param {Columns} totals */
function fillZeros(data, totals) {
  totals.flow.fill(0);
  data.ids.forEach((_, zone) => {
    const blank = unmeasured(data, zone, zone);
    for (let step = 0; step < data.steps; step++) totals.observed[zone * data.steps + step] = blank(step) ? NaN : 0;
  });
}

/** @param {Columns} into @param {number} at @param {Record<string, any>} row @param {string} side */
function readTotal(into, at, row, side) {
  into.flow[at] = number(row[side]);
  into.observed[at] = number(row[`observed_${side}`]);
  into.filled[at] = row[`filled_${side}`] ?? 0;
  if (into.filled[at] > 0) {
    into.low[at] = number(row[`low_${side}`]);
    into.high[at] = number(row[`high_${side}`]);
    into.own[at] = number(row[`sd_own_${side}`]);
    into.shared[at] = number(row[`sd_shared_${side}`]);
  }
}

/** @param {Source} source @param {Record<string, any>[]} flows with zones and steps as numbers */
function byPair({ statuses, causes }, flows) {
  flows.sort((a, b) => a.origin - b.origin || a.destination - b.destination || a.time - b.time);
  const rows = {
    ...columns(flows.length),
    step: Int32Array.from(flows, (row) => row.time),
    status: Uint8Array.from(flows, (row) => statuses.indexOf(row.status)),
    cause: Uint8Array.from(flows, (row) => causes.indexOf(row.cause ?? '')),
  };
  /** @type {number[]} */
  const firsts = [];
  flows.forEach((row, at) => {
    if (row.origin !== flows[at - 1]?.origin || row.destination !== flows[at - 1].destination) firsts.push(at);
    rows.flow[at] = number(row.flow);
    rows.observed[at] = number(row.observed);
    if (row.status !== 'observed' && row.status !== 'missing') {
      rows.filled[at] = Math.max(0, row.flow - (row.observed ?? 0));
      rows.low[at] = number(row.low);
      rows.high[at] = number(row.high);
      // Format 1 has no standard deviations, so its sums have no interval.
      rows.own[at] = number(row.sd_own);
      rows.shared[at] = number(row.sd_shared);
    }
  });
  const pairs = {
    origin: Int32Array.from(firsts, (at) => flows[at].origin),
    destination: Int32Array.from(firsts, (at) => flows[at].destination),
    first: Int32Array.from([...firsts, flows.length]),
  };
  return { pairs, rows };
}
