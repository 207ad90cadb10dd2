import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, hues, openTab, PHONE, pageTest, ranking, saved, shown, text } from './support/browser.js';
import { between, LAUNCHER, ODD_NAMES, sum, table } from './support/results.js';

const day = (date, prefix = '') => `${prefix}from=2024-05-${date}T00:00:00Z&${prefix}to=2024-05-${date + 1}T00:00:00Z`;
const on = (date) => between(`2024-05-${date}`, `2024-05-${date + 1}`);
const signed = (value) => (value < 0 ? '−' : '+') + shown(Math.abs(value));

/** The variance of a flow over some days, of which so much was counted. */
function chance({ conditions: { variation } }, flow, counted = flow, days = 1) {
  const { dispersion, lasting, daily, tail } = variation;
  return (dispersion * counted + (lasting ** 2 + daily ** 2 / days) * flow ** 2) * tail ** 2;
}

pageTest(
  'net inflow is arrivals less departures',
  { on: 'demo#weekday=8&zone=Centre&colour=net' },
  async (page, { rows }) => {
    // The 13th is a holiday.
    const early = (row) => row.time.endsWith('T08:00:00Z') && new Date(row.time).getUTCDay() % 6 !== 0 && !on(13)(row);
    const [into, out] = ['destination', 'origin'].map((end) =>
      sum(
        rows((row) => early(row) && row[end] === 'Centre'),
        'flow',
      ),
    );
    assert.ok((await text(page, '#lists')).includes(`departures: ${signed((into - out) / 14)}`));
    assert.match(await text(page, '#legend'), /Net inflow\n\+[\d,]+ to \+[^]*−[\d,]+ to −/);
  },
);

pageTest(
  'the Saturday on which a zone opens is held against the Friday',
  { on: `demo#${day(10)}` },
  async (page, { rows, report }) => {
    await openTab(page, 'Compare');
    await page.getByRole('button', { name: 'Keep this time as the baseline' }).click();
    await page.getByRole('button', { name: 'Later' }).focus();
    for (let hour = 0; hour < 24; hour++) await page.keyboard.press('Enter');
    await eventually(() => assert.ok(page.url().includes(`${day(11)}&${day(10, 'against-')}`), page.url()));
    assert.ok((await text(page, '#changes')).includes(signed(sum(rows(on(11)), 'flow') - sum(rows(on(10)), 'flow'))));
    assert.match(await text(page, '#legend'), /Against Fri 10 May 2024[^]*Inside the uncertainty/);

    // Between two counts, chance and the way that ordinary days differ set the margin.
    const changes = table(await saved(page, 'CSV')).filter(
      (row) => !`${row.origin}${row.destination}`.includes('Highfield'),
    );
    for (const { origin, destination, difference, margin, verdict } of changes.slice(0, 200)) {
      const own = rows((row) => row.origin === origin && row.destination === destination);
      const [now, before] = [11, 10].map((date) => sum(own.filter(on(date)), 'flow'));
      if (own.some((row) => row.status !== 'observed' && between('2024-05-10', '2024-05-12')(row))) continue;
      assert.equal(Number(difference), now - before);
      assert.ok(Math.abs(margin - 1.645 * Math.sqrt(chance(report, now) + chance(report, before))) < 0.01);
      assert.ok(verdict === 'unclear' || Math.abs(now - before) > margin);
    }
    // Among so many flows, one that only just passes its margin is taken for chance.
    assert.ok(changes.some((row) => row.verdict === 'unclear' && Math.abs(row.difference) > row.margin));
    const gain = changes.find((row) => row.verdict === 'more');
    assert.deepEqual((await ranking(page, 'Largest gains'))[0], [
      `${gain.origin} → ${gain.destination}`,
      signed(gain.difference),
    ]);
  },
);

pageTest(
  'a baseline of two days is halved, and an estimate widens the margin',
  { on: `demo#${day(15)}&against-from=2024-05-20T00:00:00Z&against-to=2024-05-22T00:00:00Z` },
  async (page, { rows, report }) => {
    const isPair = (row) => row.origin === 'University' && row.destination === 'Centre';
    const { baseline, margin } = table(await saved(page, 'CSV')).find(isPair);
    const [now, counted, filled] = [15, 20, 21].map((date) => rows(isPair).filter(on(date)));
    const error = filled.reduce((all, row) => all + row.sd_own ** 2, 0) + sum(filled, 'sd_shared') ** 2;
    assert.ok(Math.abs(baseline - (sum(counted, 'flow') + sum(filled, 'flow')) / 2) < 0.01);
    const before = chance(report, 2 * baseline, sum(counted, 'flow'), 2) + error;
    assert.ok(Math.abs(margin - 1.645 * Math.sqrt(chance(report, sum(now, 'flow')) + before / 4)) < 0.02);
  },
);

pageTest(
  'a closed zone is told from a gap',
  { on: 'demo#from=2024-05-08T00:00:00Z&to=2024-05-09T00:00:00Z' },
  async (page) => {
    assert.match(await text(page, '#legend'), /Zone mostly filled in\nZone mostly closed/);
    await page.getByRole('radio', { name: 'Whole period' }).check();
    assert.doesNotMatch(await text(page, '#legend'), /closed/);
  },
);

pageTest('a month with a few short outages looks measured', { on: 'oslo#mode=completed' }, async (page, { report }) => {
  assert.ok(report.gaps.detected.length > 0);
  assert.doesNotMatch(await text(page, '#legend'), /Zone mostly/);
  const { blue, orange } = await hues(page, 'canvas.flows');
  assert.ok(orange < blue / 10, `${orange} of ${blue}`);
});

pageTest("the data's health is shown by zone and day", { on: 'demo#tab=health', device: PHONE }, async (page) => {
  const days = table(await saved(page, 'CSV'));
  const at = (zone, date) =>
    Object.values(days.find((row) => row.zone === zone && row.start.startsWith(`2024-05-${date}`))).slice(3, 7);
  assert.equal(days.length, 19 * 21);
  assert.deepEqual(at('Lakeside', '07'), ['1', '0', '0', '0']);
  assert.deepEqual(at('Station', '08'), ['0', '1', '0', '0']);
  assert.deepEqual(at('Market', '16'), ['0', '0', '1', '0']);
  assert.deepEqual(at('Centre', '14'), ['0', '0.375', '0', '0.625']);
  assert.ok((await hues(page, '#health-grid')).orange > 1000);
});

pageTest('corrections by keyboard give files that flowmend takes', { on: 'odd#tab=health' }, async (page, own) => {
  await page.locator('#health-grid').focus();
  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  assert.match(await text(page, '#health-subject'), /Thu 24 Oct 2024\s+100% gap/);
  await page.getByRole('button', { name: 'It was real' }).press('Enter');
  assert.match(await text(page, '#health-subject'), /100% closed/);
  await page.locator('#health-grid').press('ArrowRight');
  const zone = (await text(page, '#health-subject h2')).replace(', Fri 25 Oct 2024', '');
  assert.ok(ODD_NAMES.includes(zone), zone);
  await page.getByRole('button', { name: 'Mark the day as a gap' }).press('Enter');
  await eventually(() => assert.match(page.url(), /fixes=s0,g\d\.4/));
  await page.reload();

  const folder = path.dirname(path.dirname(own.page));
  for (const name of ['gaps', 'closures'])
    fs.copyFileSync(await saved(page, `${name}.csv`), `${folder}/new-${name}.csv`);
  const words = 'complete counts.csv --timezone Europe/Oslo --gaps new-gaps.csv --closures new-closures.csv';
  execFileSync(LAUNCHER, `${words} --format csv --out again`.split(' '), { cwd: folder, stdio: 'pipe' });
  const filled = table(`${folder}/again/flows.csv`).filter((row) => row.status !== 'observed');
  assert.equal(filled.length, 7 * 24);
  assert.ok(filled.every(between('2024-10-24T22', '2024-10-25T22')));
  assert.ok(filled.every((row) => [row.origin, row.destination].some((id) => id.endsWith(zone))));
});
