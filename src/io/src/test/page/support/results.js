/** Results written by the real command line. They are kept until it is rebuilt, or their recipes change. */

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';

const HERE = fileURLToPath(import.meta.url);
const ROOT = path.resolve(HERE, '../../../../../../..');
const TARGET = path.join(ROOT, 'src/cli/target');
export const RAW = path.resolve(ROOT, '../shared/data/raw');

export const ODD_NAMES = [
  '</script><img onerror="window.broken=1" src=x>',
  '=1+1',
  'Grünerløkka, "øst"',
  '@@pairs@@ <!--',
];
export const LARGE = { side: 39, hours: 400, pairs: 9000, rowsAPair: 100 };

export const LAUNCHER = path.join(ROOT, 'flowmend');
const flowmend = (...words) => execFileSync(LAUNCHER, words, { stdio: 'pipe' });
const hour = (start, hours) => new Date(Date.parse(start) + hours * 3_600_000).toISOString();

/** Writes a count table and its zones, and gives the words that name them. */
function inputs(folder, rows, shapes) {
  const features = shapes.map(([id, geometry]) => ({ type: 'Feature', properties: { id }, geometry }));
  fs.writeFileSync(`${folder}/zones.geojson`, JSON.stringify({ type: 'FeatureCollection', features }));
  fs.writeFileSync(`${folder}/counts.csv`, `origin,destination,time,count\n${rows.join('\n')}\n`);
  return [`${folder}/counts.csv`, '--zones', `${folder}/zones.geojson`, '--slot', '1h'];
}

/** Four points over the week in which Oslo's clocks went back, with nothing known of 24 October. */
function odd(folder) {
  const quoted = ODD_NAMES.map((name) => `"${name.replaceAll('"', '""')}"`);
  const rows = [...Array(169).keys()]
    .filter((k) => k < 72 || k >= 96)
    .flatMap((k) =>
      quoted.flatMap((from, a) =>
        quoted.map((to, b) => [from, to, hour('2024-10-20T22:00Z', k), (k * (a + 1) + b) % 7]),
      ),
    );
  const points = ODD_NAMES.map((id, i) => [
    id,
    { type: 'Point', coordinates: [10.7 + (i % 2) / 50, 59.9 + (i >> 1) / 100] },
  ]);
  fs.writeFileSync(`${folder}/gaps.csv`, 'zone,start,end\n,2024-10-24T00:00,2024-10-25T00:00\n');
  return [...inputs(folder, rows, points), '--gaps', `${folder}/gaps.csv`, '--timezone', 'Europe/Oslo'];
}

/** Pair p counts a little over p + 1 in each of its rows, in digits that do not compress. */
export function* largeRows() {
  const zones = LARGE.side ** 2;
  for (let pair = 0; pair < LARGE.pairs; pair++) {
    const origin = pair % zones;
    const destination = (origin + 1 + 13 * Math.floor(pair / zones)) % zones;
    for (let row = 0; row < LARGE.rowsAPair; row++) {
      yield [
        `z${origin}`,
        `z${destination}`,
        4 * row + (pair % 4),
        pair + 1 + Math.abs(Math.sin(pair * 100 + row)) / 2,
      ];
    }
  }
}

function large(folder) {
  const times = Array.from({ length: LARGE.hours }, (_, k) => hour('2024-01-01T00:00Z', k));
  const rows = Array.from(largeRows(), ([from, to, k, count]) => `${from},${to},${times[k]},${count}`);
  const cells = Array.from({ length: LARGE.side ** 2 }, (_, zone) => {
    const corner = (i) => [
      ((zone % LARGE.side) + (i % 4 > 1)) / 100,
      (Math.floor(zone / LARGE.side) + ((i + 1) % 4 > 1)) / 100,
    ];
    return [`z${zone}`, { type: 'Polygon', coordinates: [[0, 1, 2, 3, 4].map(corner)] }];
  });
  return [...inputs(folder, rows, cells), '--timezone', 'UTC'];
}

const BOTH = ['--format', 'html,csv'];
const RECIPES = {
  demo: () => ['demo'],
  odd: (folder) => ['complete', ...odd(folder), ...BOTH],
  counts: (folder) => ['flows', ...odd(folder), ...BOTH],
  updated: (folder) => {
    flowmend('complete', ...odd(folder), ...BOTH, '--out', `${folder}/out`);
    return ['update', `${folder}/out`, '--until', '2024-10-29'];
  },
  large: (folder) => ['flows', ...large(folder), '--format', 'html'],
  oslo: () => [
    ...['complete', `${RAW}/oslo/trips-2016-06.csv.gz`, '--stations', `${RAW}/oslo/stations.csv`],
    ...['--pois', `${RAW}/oslo/pois.csv`, '--timezone', 'Europe/Oslo', ...BOTH],
  ],
};
const made = new Map();

export function result(name) {
  if (made.size === 0) flowmend('--version');
  if (!made.has(name)) made.set(name, read(written(name)));
  return made.get(name);
}

function written(name) {
  const folder = path.join(TARGET, 'page-tests', name);
  const changed = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed(`${folder}/out/report.json`) < Math.max(changed(`${TARGET}/launcher.stamp`), changed(HERE))) {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    const words = RECIPES[name](folder);
    flowmend(...words, ...(words[0] === 'update' ? [] : ['--out', `${folder}/out`]));
  }
  return `${folder}/out`;
}

function read(folder) {
  let rows;
  return {
    page: `${folder}/index.html`,
    report: JSON.parse(fs.readFileSync(`${folder}/report.json`, 'utf8')),
    file: (name) => fs.readFileSync(`${folder}/${name}`, 'utf8'),
    /** The rows of flows.csv that pass a test. A forecast is in no total of the page. */
    rows: (passes = () => true) =>
      (rows ??= table(`${folder}/flows.csv`).filter((row) => row.cause !== 'forecast')).filter(passes),
  };
}

export function table(file) {
  return parse(fs.readFileSync(file), { columns: true, bom: true });
}

export function sum(rows, column) {
  return rows.reduce((total, row) => total + Number(row[column]), 0);
}

/** Sums of a column by a key, the greatest first. */
export function ranked(rows, keyOf, column = 'flow') {
  const sums = new Map();
  for (const row of rows) sums.set(keyOf(row), (sums.get(keyOf(row)) ?? 0) + Number(row[column]));
  return [...sums].sort((a, b) => b[1] - a[1]);
}

export const between = (from, to) => (row) => row.time >= from && row.time < to;
