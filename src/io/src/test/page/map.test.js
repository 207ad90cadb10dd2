import assert from 'node:assert/strict';
import {
  choose,
  eventually,
  figure,
  hues,
  openTab,
  pageTest,
  placeIn,
  ranking,
  shown,
  text,
} from './support/browser.js';
import { between, ranked, sum } from './support/results.js';

/** The demo's zone Centre is in the middle of the map, and Station is 1.2 km, or 164 pixels, to its right. */
const ON_CENTRE = 'demo#camera=-34,40,14';
const pairName = (row) =>
  row.origin === row.destination ? `Within ${row.origin}` : `${row.origin} → ${row.destination}`;

pageTest('the first view has the totals and the busiest flows of flows.csv', { on: 'demo' }, async (page, { rows }) => {
  const [total, , measured] = await figure(page, 'Trips');
  assert.equal(total, shown(sum(rows(), 'flow')));
  assert.equal(measured, `${shown(sum(rows(), 'observed'))} measured`);
  const busiest = ranked(rows(), pairName).slice(0, 10);
  assert.deepEqual(
    await ranking(page, 'Busiest flows'),
    busiest.map(([name, flow]) => [name, shown(flow)]),
  );
  assert.equal(await text(page, '#map-caption'), `The 100 busiest of ${19 * 18} flows in view`);
  assert.match(await text(page, '#scale'), /^\d+ k?m$/);
  assert.match(await text(page, '#legend'), /within a zone[^]*Measured[^]*Filled in/);
  assert.equal(await text(page, '#synthetic'), 'Synthetic data');
});

pageTest(
  'an arrow keeps to the right of its direction, and a click selects it',
  { on: `${ON_CENTRE}&top=25` },
  async (page, { rows }) => {
    const [x, y] = await placeIn(page, '#map');
    for (const [name, aside] of [
      ['Centre → Station', 8],
      ['Station → Centre', -8],
    ]) {
      await page.mouse.move(x + 82, y + aside);
      const flow = shown(
        sum(
          rows((row) => pairName(row) === name),
          'flow',
        ),
      );
      assert.match(await text(page, '#tooltip'), new RegExp(`^${name}\n${flow} trips`));
    }
    await page.mouse.click(x + 82, y - 8);
    assert.equal(await text(page, '#subject'), 'Station → Centre');
  },
);

pageTest('fewer arrows and no circles leave less on the map', { on: 'demo#tab=settings&names=false' }, async (page) => {
  const all = await hues(page, '.flows');
  await page.getByRole('slider', { name: 'busiest' }).fill('1');
  assert.match(await text(page, '#map-caption'), /^The 10 busiest/);
  const ten = await hues(page, '.flows');
  await page.getByRole('slider', { name: 'busiest' }).fill('0');
  const circles = await hues(page, '.flows');
  await page.getByLabel('Circles for flows within a zone').uncheck();
  assert.ok(all.blue > ten.blue && ten.blue > circles.blue && circles.blue > 0);
  assert.equal((await hues(page, '.flows')).blue, 0);
});

pageTest(
  'zones merge as one zooms out, and their flows add up',
  { on: 'demo#camera=-34,40,10' },
  async (page, { rows }) => {
    await page.getByRole('button', { name: '–' }).click();
    await eventually(async () => {
      const [x, y] = await placeIn(page, '#map');
      await page.mouse.move(x + Math.random(), y);
      assert.match(
        await text(page, '#tooltip'),
        new RegExp(`^Within .* and 18 more\n${shown(sum(rows(), 'flow'))} trips`),
      );
    });
    assert.match(await text(page, '#legend'), /near zones merged/);
    await openTab(page, 'Map');
    await page.getByLabel('Merge near zones').uncheck();
    assert.doesNotMatch(await text(page, '#legend'), /merged/);
  },
);

pageTest('close up, the arrows are those with an end in view', { on: 'demo#camera=-34,40,18&top=10' }, async (page) => {
  assert.equal(await text(page, '#map-caption'), `The 10 busiest of ${2 * 18} flows in view`);
});

pageTest('the first view follows the size of the window', { on: 'demo' }, async (page) => {
  const before = await text(page, '#scale');
  await page.setViewportSize({ width: 900, height: 520 });
  await eventually(async () => assert.notEqual(await text(page, '#scale'), before));
  await page.getByRole('button', { name: 'Later' }).click();
  await page.waitForURL(/from=/);
  assert.doesNotMatch(page.url(), /camera/);
});

const OUTAGE = ['2024-05-14T06:00:00Z', '2024-05-14T15:00:00Z'];

pageTest(
  'the switch shows a hole and its repair',
  { on: `demo#from=${OUTAGE[0]}&to=${OUTAGE[1]}&names=false` },
  async (page, { rows }) => {
    assert.deepEqual(await figure(page, 'Trips'), [
      shown(sum(rows(between(...OUTAGE)), 'flow')),
      '100% filled in',
      'None measured',
    ]);
    const repair = await hues(page, '.flows');
    assert.ok(repair.orange > 5000 && repair.blue < repair.orange / 50);
    assert.ok((await hues(page, '#timeline canvas')).orange > 0);

    await choose(page, 'As measured');
    assert.deepEqual(await figure(page, 'Trips'), ['no data', 'Not measured']);
    assert.deepEqual(await hues(page, '.flows'), { blue: 0, orange: 0, green: 0 });
    assert.equal((await hues(page, '#timeline canvas')).orange, 0);
    assert.match(await text(page, '#legend'), /Zone mostly not measured/);
  },
);

pageTest(
  'a filled arrow differs from a measured one without colour',
  { on: `${ON_CENTRE}&zone=Station&top=10` },
  async (page) => {
    const address = page.url();
    const stripesIn = async (day) => {
      await page.goto(`${address}&from=2024-05-${day}T06:00:00Z&to=2024-05-${day}T20:00:00Z`);
      await eventually(async () => assert.match(await text(page, '#time-name'), new RegExp(`${Number(day)} May`)));
      await hues(page, '.flows');
      return page.locator('.flows').evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(canvas.width / 2 + 62, canvas.height / 2 - 9, 40, 1);
        const light = [...Array(40).keys()].map(
          (x) => 0.3 * data[4 * x] + 0.6 * data[4 * x + 1] + 0.1 * data[4 * x + 2] > 165,
        );
        return light.filter((own, x) => own && light[x - 1] === false).length;
      });
    };
    assert.equal(await stripesIn('07'), 0);
    assert.ok((await stripesIn('08')) >= 7);
  },
);

pageTest(
  'zones take colours from traffic, from urban features and from similarity',
  { on: `${ON_CENTRE}&tab=settings&top=0&within=false` },
  async (page, { rows }) => {
    const colourBy = (label) => page.getByLabel('Colour the zones by').selectOption({ label });
    const aboutCentre = async () => {
      await hues(page, '.zones canvas');
      await page.mouse.move(...(await placeIn(page, '#map', 0.5 + Math.random() / 100)));
      return text(page, '#tooltip');
    };
    assert.equal((await hues(page, '.zones canvas')).green, 0);
    for (const [label, end] of [
      ['Departures', 'origin'],
      ['Arrivals', 'destination'],
    ]) {
      await colourBy(label);
      assert.ok((await hues(page, '.zones canvas')).green > 10_000);
      assert.match(
        await text(page, '#legend'),
        new RegExp(`${label}\n[\\d,]+ – ${shown(ranked(rows(), (row) => row[end])[0][1])}\n`),
      );
    }
    for (const label of [
      'Share filled in',
      'Points of interest',
      'Richness',
      'Diversity',
      'Concentration',
      'Convenience',
    ]) {
      await colourBy(label);
      assert.match(await aboutCentre(), new RegExp(`^Centre\n[^]*\n${label}: \\d`));
    }
    await colourBy('Similarity to the selected zone');
    assert.match(await text(page, '#legend'), /Select a zone/);
    await page.mouse.click(...(await placeIn(page, '#map')));
    assert.match(await aboutCentre(), /Similarity to the selected zone: 1\.0000/);
    assert.ok((await hues(page, '.zones canvas')).green > 10_000);
  },
);
