import assert from 'node:assert/strict';
import { choose, figure, hues, openTab, pageTest, placeIn, ranking, shown, text } from './support/browser.js';
import { between, ranked, sum } from './support/results.js';

const IN_GAP = 'from=2024-05-09T08:00:00Z&to=2024-05-09T09:00:00Z';

pageTest(
  'a click on a zone gives its totals, partners and urban features',
  { on: 'demo#camera=-34,40,14' },
  async (page, { rows, file }) => {
    await page.mouse.click(...(await placeIn(page, '#map')));
    assert.equal(await text(page, '#subject'), 'Centre');
    for (const [total, list, own, other] of [
      ['Departures', 'Main destinations', 'origin', 'destination'],
      ['Arrivals', 'Main origins', 'destination', 'origin'],
    ]) {
      const flows = rows((row) => row[own] === 'Centre');
      const partners = ranked(flows, (row) => (row[other] === 'Centre' ? 'Within the zone' : row[other])).slice(0, 5);
      assert.equal((await figure(page, total))[0], shown(sum(flows, 'flow')));
      assert.deepEqual(
        await ranking(page, list),
        partners.map(([name, flow]) => [name, shown(flow)]),
      );
    }

    // The demo scatters each zone's POIs within 576 m of its centre, and those of the others lie beyond 624 m.
    const pois = file('input/pois.csv')
      .split('\n')
      .map((line) => line.split(','))
      .filter(([, lon, lat]) => Math.hypot((Number(lon) + 34) * 85.2, (lat - 40) * 111.2) < 0.6);
    const features = await page.getByRole('region', { name: 'Urban features' }).locator('td').allInnerTexts();
    assert.deepEqual(features.slice(0, 2), [pois.length, new Set(pois.map(([kind]) => kind)).size].map(String));
    assert.equal(features.length, 5);
  },
);

pageTest(
  "a flow's estimate and interval are those of its row",
  { on: `demo#origin=Station&destination=Centre&${IN_GAP}` },
  async (page, { rows }) => {
    const [{ flow, low, high }] = rows(
      (row) => row.origin === 'Station' && row.destination === 'Centre' && row.time === '2024-05-09T08:00:00Z',
    );
    assert.deepEqual(await figure(page, 'Trips'), [
      shown(flow),
      '100% filled in',
      'None measured',
      `90% range ${shown(low)} to ${shown(high)}`,
      'Filled in for a gap',
    ]);
    await page.mouse.move(...(await placeIn(page, '#series .u-over', 35.5 / 72)));
    assert.deepEqual((await text(page, '#tooltip')).split('\n'), [
      'Thu 9 May 2024, 08:00–09:00',
      'Measured: no data',
      `Completed: ${shown(flow)}`,
      `90% range: ${shown(low)} to ${shown(high)}`,
    ]);
    assert.ok((await hues(page, '#series canvas')).orange > 1000);
    await choose(page, 'As measured');
    assert.equal((await hues(page, '#series canvas')).orange, 0);
    assert.equal((await figure(page, 'Trips'))[0], 'no data');
  },
);

pageTest(
  "a zone's interval holds its estimate, and is narrower than its rows' ends added up",
  { on: `demo#zone=Station&${IN_GAP}` },
  async (page, { rows }) => {
    const own = rows((row) => row.origin === 'Station' && row.time === '2024-05-09T08:00:00Z');
    const [low, high] = (await figure(page, 'Departures'))
      .at(-1)
      .match(/(\d+) to (\d+)/)
      .slice(1)
      .map(Number);
    const inOrder = [sum(own, 'low'), low, sum(own, 'flow'), high, sum(own, 'high')];
    assert.ok(
      inOrder.every((value, i) => i === 0 || value > inOrder[i - 1]),
      `${inOrder}`,
    );
  },
);

pageTest(
  "a sum over days has the interval that its rows' standard deviations give",
  { on: 'demo#origin=Station&destination=Centre&from=2024-05-08T00:00:00Z&to=2024-05-11T00:00:00Z' },
  async (page, { rows }) => {
    const own = rows((row) => row.origin === 'Station' && row.destination === 'Centre').filter(
      between('2024-05-08', '2024-05-11'),
    );
    const variance = own.reduce((all, row) => all + row.sd_own ** 2, 0) + sum(own, 'sd_shared') ** 2;
    const [low, high] = (await figure(page, 'Trips'))
      .join()
      .replace(/(\d),(\d{3})\b(?!%)/g, '$1$2')
      .match(/range (\d+) to (\d+)/)
      .slice(1)
      .map(Number);
    // So many trips are nearly normal, and a 90% interval is 3.29 standard deviations wide.
    assert.ok(Math.abs((high - low) / Math.sqrt(variance) - 3.29) < 0.2, `${low} to ${high}`);
    assert.ok(sum(own, 'observed') < low && low < sum(own, 'flow') && sum(own, 'flow') < high);
  },
);

pageTest(
  'a flow without a row is a measured zero',
  { on: 'demo#origin=Millbrook&destination=Lakeside&from=2024-05-07T03:00:00Z&to=2024-05-07T04:00:00Z' },
  async (page, { rows }) => {
    assert.deepEqual(
      rows(
        (row) => row.origin === 'Millbrook' && row.destination === 'Lakeside' && row.time === '2024-05-07T03:00:00Z',
      ),
      [],
    );
    assert.deepEqual(await figure(page, 'Trips'), ['0', 'As counted']);
  },
);

pageTest(
  'the report is told in words, and a gap leads to its place and time',
  { on: 'demo' },
  async (page, { report }) => {
    await openTab(page, 'How far can I trust this?');
    const { error, average_error: average } = report.held_out;
    const words = await text(page, '#trust');
    for (const expected of [
      `${Math.round(100 * (1 - error / average))}% less error than the historical average`,
      "A lost day's total is usually estimated within",
      'Zone University had no trips on Tue 21 May 2024, which looks like an outage.',
      'The traffic repeats every day.',
      `All ${shown(report.records.read)} records were used.`,
      'synthetic',
    ]) {
      assert.ok(words.includes(expected), `${expected} is not in: ${words}`);
    }
    const incidents = page.getByRole('region', { name: 'What happened' });
    await incidents.getByRole('button', { name: 'Show more' }).click();
    // Those that were found, and the three that the demo declares.
    assert.equal(await incidents.locator('li').count(), report.incidents.length + 3);

    await page.getByRole('button', { name: 'Station Declared' }).click();
    assert.equal(await text(page, '#time-name'), 'Wed 8 May – Thu 9 May 2024');
    await openTab(page, 'Explore');
    assert.equal(await text(page, '#subject'), 'Station');
    await page.getByLabel('Select a zone').selectOption('Highfield');
    assert.match(await text(page, '#lists'), /Highfield was never measured/);
  },
);
