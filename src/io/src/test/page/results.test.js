import assert from 'node:assert/strict';
import fs from 'node:fs';
import { choose, figure, hues, openTab, pageTest, ranking, saved, shown, text } from './support/browser.js';
import { LARGE, largeRows, ODD_NAMES, ranked, sum, table } from './support/results.js';

pageTest('names stay text in the page and in the table', { on: 'odd#names=true' }, async (page) => {
  for (const label of ODD_NAMES) {
    await page.getByLabel('Select a zone').selectOption({ label });
    assert.equal(await text(page, '#subject'), label);
    await page.waitForURL((url) => new URLSearchParams(url.hash.slice(1)).get('zone') === label);
  }
  assert.equal(await page.locator('img').count(), 0);
  assert.equal(await page.evaluate(() => window.broken), undefined);

  await page.keyboard.press('Escape');
  const origins = new Set(table(await saved(page, 'CSV')).map((row) => row.origin));
  assert.deepEqual(origins, new Set([ODD_NAMES[0], "'=1+1", ODD_NAMES[2], "'@@pairs@@ <!--"]));
});

pageTest('zones that are points are drawn and coloured', { on: 'odd#colour=departures' }, async (page) => {
  assert.ok((await hues(page, '.flows')).blue > 5000);
  assert.ok((await hues(page, '.zones canvas')).green > 300);
});

pageTest(
  'a page of counts alone fills nothing, and shows a gap as no data',
  { on: 'counts' },
  async (page, { rows }) => {
    assert.deepEqual(await figure(page, 'Trips'), [shown(sum(rows(), 'observed')), 'As counted']);
    assert.ok(await page.getByRole('radio', { name: 'Completed' }).isDisabled());
    await openTab(page, 'How far');
    assert.match(await text(page, '#trust'), /counts alone/);
    await page.getByRole('button', { name: 'The whole network Declared' }).click();
    assert.equal(await text(page, '#time-name'), 'Thu 24 Oct 2024');
    await openTab(page, 'Explore');
    assert.deepEqual(await figure(page, 'Trips'), ['no data', 'Not measured']);
  },
);

pageTest(
  'a result too large keeps its busiest pairs and true totals, and says so',
  { on: 'large' },
  async (page, own) => {
    assert.ok(fs.statSync(own.page).size < 25e6);
    const rows = Array.from(largeRows(), ([origin, destination, , flow]) => ({ origin, destination, flow }));
    const pairs = ranked(rows, (row) => `${row.origin} → ${row.destination}`);
    const words = await text(page, '#lists');
    const [kept, all, share] = words
      .match(/the ([\d,]+) busiest of ([\d,]+) pairs of zones: (\d+)%/)
      .slice(1)
      .map((n) => Number(n.replace(',', '')));
    assert.ok(all === LARGE.pairs && kept < all);
    assert.equal(share, Math.round((100 * sum(pairs.slice(0, kept), 1)) / sum(pairs, 1)));
    assert.match(words, /adds up the result per 2 hours/);
    assert.deepEqual((await ranking(page, 'Busiest flows'))[0], [pairs[0][0], shown(pairs[0][1])]);

    // The quietest pair, z0 to z1, is not in the page, but it is in its zones' totals.
    await page.getByLabel('Select a zone').selectOption('z0');
    assert.equal(
      (await figure(page, 'Departures'))[0],
      shown(
        sum(
          rows.filter((row) => row.origin === 'z0'),
          'flow',
        ),
      ),
    );
    await page.goto(page.url().replace(/#.*/, '#origin=z0&destination=z1'));
    await page.getByText('This flow is too quiet').waitFor();
  },
);

pageTest(
  "Oslo's month is small, and tells its numbers and its dropped records",
  { on: 'oslo' },
  async (page, { rows, report, ...own }) => {
    assert.ok(fs.statSync(own.page).size < 5e6);
    assert.ok(!fs.readFileSync(own.page, 'utf8').includes('sourceMappingURL'));
    assert.ok(await page.locator('#synthetic').isHidden());
    await choose(page, 'As measured');
    assert.equal((await figure(page, 'Trips'))[0], shown(sum(rows(), 'observed')));

    await page.goto(page.url().replace(/#.*/, '#weekday=8&mode=measured'));
    await page.getByText('mean of 22 days').waitFor();
    const rushHour = rows((row) => row.time.includes('T06') && new Date(row.time).getUTCDay() % 6 !== 0);
    assert.equal((await figure(page, 'Trips'))[0], shown(sum(rushHour, 'observed') / 22));

    await openTab(page, 'How far');
    const dropped = shown(report.records.dropped['unknown station']);
    assert.match(await text(page, '#trust'), new RegExp(`Read\t292,302\n[^]*Dropped: unknown station\t${dropped}`));
  },
);

pageTest(
  'an updated result shows its age and the verdict of its last night',
  { on: 'updated' },
  async (page, { report }) => {
    await page.clock.setFixedTime(Date.parse(report.verdict.checked_at) + 73 * 3_600_000);
    await page.reload();
    await page.getByText('Updated 3 days ago: fault in the feed').click();
    assert.match(await text(page, '#freshness'), /whole network had no trips .*Mon 28 Oct 2024/);
  },
);
