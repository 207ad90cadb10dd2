import assert from 'node:assert/strict';
import {
  choose,
  drawn,
  eventually,
  figure,
  hues,
  huesOfPicture,
  openTab,
  pageTest,
  PHONE,
  placeIn,
  saved,
  text,
} from './support/browser.js';
import { between, ranked, table } from './support/results.js';

const pairOf = (row) => `${row.origin}>${row.destination}`;

pageTest(
  'the table of one slot has the rows of flows.csv, digit for digit',
  { on: 'demo#from=2024-05-23T17:00:00Z&to=2024-05-23T18:00:00Z' },
  async (page, { rows }) => {
    const cells = (row) =>
      [pairOf(row), row.time ?? row.start, row.flow, row.observed, row.status, row.low, row.high].join();
    const expected = rows((row) => row.time === '2024-05-23T17:00:00Z');
    assert.ok(expected.some((row) => row.status === 'partial'));
    assert.deepEqual(
      table(await saved(page, 'CSV'))
        .map(cells)
        .sort(),
      expected.map(cells).sort(),
    );
  },
);

pageTest(
  "the table of a range has the selected zone's sums, and blanks stay blank",
  { on: 'demo#zone=Centre&from=2024-05-08T00:00:00Z&to=2024-05-10T00:00:00Z' },
  async (page, { rows }) => {
    const own = rows(between('2024-05-08', '2024-05-10')).filter((row) =>
      [row.origin, row.destination].includes('Centre'),
    );
    const sums = (all) => Object.fromEntries(ranked(all, pairOf).map(([pair, flow]) => [pair, flow.toFixed(4)]));
    const lines = table(await saved(page, 'CSV'));
    assert.deepEqual(sums(lines), sums(own));
    assert.equal(lines.find((row) => row.origin === 'Station').observed, '');
    await choose(page, 'As measured');
    assert.deepEqual(Object.keys(table(await saved(page, 'CSV'))[0]), [
      'origin',
      'destination',
      'start',
      'end',
      'summary',
      'observed',
    ]);
  },
);

pageTest('the picture has the map, and the legend beside it', { on: 'demo#colour=arrivals' }, async (page) => {
  const file = await saved(page, 'PNG');
  const [map, legend] = [await huesOfPicture(page, file, 0, 0.78), await huesOfPicture(page, file, 0.79, 1)];
  assert.ok(map.blue > 50_000 && map.orange > 2000 && map.green > 100_000, JSON.stringify(map));
  assert.ok(legend.blue > 1000 && legend.orange > 200 && legend.green > 1000, JSON.stringify(legend));
});

pageTest('the address brings the same view back', { on: 'demo' }, async (page) => {
  await page.getByLabel('Select a zone').selectOption('Old Town');
  await choose(page, 'As measured');
  await choose(page, 'Typical weekend');
  await openTab(page, 'Map');
  await page.getByLabel('Colour the zones by').selectOption('Diversity');
  await page.getByLabel('Circles').uncheck();
  await page.locator('#map').press('+');
  await page.waitForURL(/camera=/);
  const looks = async () => [await text(page, 'body'), Math.round((await hues(page, '.zones canvas')).green / 20_000)];
  const [address, before] = [page.url(), await looks()];

  await page.reload();
  await drawn(page);
  assert.deepEqual(await looks(), before);
  assert.equal(page.url(), address);
  assert.match(address, /#weekend=\d+&zone=Old\+Town&mode=measured&colour=diversity&within=false&tab=settings&camera=/);
});

pageTest(
  'a garbled address gives the first view',
  {
    on: 'demo#zone=Nowhere&from=soon&weekday=99&top=-3&camera=1,999,x&colour=constructor&base=wms&wms=javascript:1&layers=a',
  },
  async (page) => {
    assert.equal(await text(page, '#subject'), 'The whole network');
    assert.equal(await text(page, '#time-name'), 'Mon 6 May – Sun 26 May 2024');
    assert.ok((await hues(page, '.flows')).blue > 5000);
  },
);

pageTest(
  'the keyboard alone reaches the switch, the timeline, a zone, a flow and the tabs',
  { on: 'demo' },
  async (page) => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (selector) => {
      for (let presses = 0; !(await page.evaluate((own) => document.activeElement.matches(own), selector)); presses++) {
        assert.ok(presses < 40, `Tab never reaches ${selector}`);
        await press('Tab');
      }
    };
    await tabTo('[name=mode]');
    await press('ArrowLeft');
    assert.equal((await figure(page, 'Trips'))[1], 'Measured, with gaps');
    await tabTo('#timeline');
    await press('Home', 'PageDown', 'ArrowRight', 'Shift+PageDown', 'Shift+ArrowLeft');
    assert.equal(
      await page.locator('#timeline').getAttribute('aria-valuetext'),
      'Tue 7 May, 01:00 – Wed 8 May 2024, 01:00',
    );
    await tabTo('#finder');
    await press('D');
    assert.equal(await text(page, '#subject'), 'Docks');
    await tabTo('.ranking button');
    await press('Enter');
    assert.match(await text(page, '#subject:focus'), /Docks →|Within Docks/);
    await press('Escape');
    assert.equal(await text(page, '#subject'), 'The whole network');
    await tabTo('[role=tab]');
    await press('ArrowLeft');
    assert.ok(await page.locator('#trust').isVisible());
  },
);

pageTest(
  'a phone needs no sideways scrolling, and taps work',
  { on: 'demo#camera=-34,40,13', device: PHONE },
  async (page) => {
    await page.touchscreen.tap(...(await placeIn(page, '#timeline .u-over', 0.1)));
    assert.match(await text(page, '#time-name'), /^Wed 8 May 2024, /);
    await page.touchscreen.tap(...(await placeIn(page, '#map')));
    await page.getByRole('button', { name: 'Details: Centre' }).tap();
    await eventually(async () => assert.ok((await placeIn(page, '#subject'))[1] < 200));
    for (const tab of ['Explore', 'Map', 'Compare', 'Data health', 'How far']) {
      await openTab(page, tab);
      const sticksOut = (all) =>
        all.filter((own) => own.getBoundingClientRect().right > 360).map((own) => own.outerText);
      assert.deepEqual(await page.locator('button, label, select, p, table, canvas').evaluateAll(sticksOut), []);
    }
  },
);
