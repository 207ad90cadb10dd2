import assert from 'node:assert/strict';
import { choose, eventually, figure, pageTest, placeIn, shown, text } from './support/browser.js';
import { between, sum } from './support/results.js';

/** The middle of one of the demo's 504 hours. */
const atHour = (page, hour) => placeIn(page, '#timeline .u-over', (hour + 0.5) / 504);
const trips = async (page) => (await figure(page, 'Trips'))[0];

pageTest('a click picks a slot, and a drag a range', { on: 'demo' }, async (page, { rows }) => {
  await page.mouse.click(...(await atHour(page, 24 + 8)));
  assert.equal(await text(page, '#time-name'), 'Tue 7 May 2024, 08:00–09:00');
  const slot = rows((row) => row.time === '2024-05-07T08:00:00Z');
  assert.equal(await trips(page), shown(sum(slot, 'flow')));
  await page.mouse.move(...(await atHour(page, 24 + 8)));
  assert.match(
    await text(page, '#tooltip'),
    new RegExp(
      `Measured: ${shown(sum(slot, 'observed'))}\nCompleted: ${shown(sum(slot, 'flow'))}\nWeather for \\d+% fewer trips$`,
    ),
  );

  await page.mouse.move(...(await atHour(page, 95)));
  await page.mouse.down();
  await page.mouse.move(...(await atHour(page, 48)), { steps: 3 });
  await page.mouse.up();
  assert.equal(await text(page, '#time-name'), 'Wed 8 May – Thu 9 May 2024');
  assert.equal(await trips(page), shown(sum(rows(between('2024-05-08', '2024-05-10')), 'flow')));

  await choose(page, 'Whole period');
  assert.equal(await trips(page), shown(sum(rows(), 'flow')));
});

pageTest('the gaps are shaded on the timeline', { on: 'demo' }, async (page) => {
  const shadeAt = async (hour) =>
    page.locator('#timeline canvas').evaluate(
      (canvas, [x]) => {
        const [red, , , alpha] = canvas
          .getContext('2d')
          .getImageData(x - canvas.getBoundingClientRect().left, 14, 1, 1).data;
        return alpha === 0 ? 0 : 255 - red;
      },
      await atHour(page, hour),
    );
  const [none, station, network] = [await shadeAt(3), await shadeAt(51), await shadeAt(8 * 24 + 12)];
  assert.ok(none === 0 && station > 0 && network > station, `${[none, station, network]}`);
});

pageTest('play steps through time until it is paused', { on: 'demo' }, async (page) => {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.getByRole('button', { name: 'Play' }).dispatchEvent('click');
  assert.equal(await text(page, '#time-name'), 'Mon 6 May 2024, 00:00–01:00');
  await page.clock.runFor(900);
  await page.getByRole('button', { name: 'Pause' }).dispatchEvent('click');
  await page.clock.runFor(2000);
  assert.equal(await text(page, '#time-name'), 'Mon 6 May 2024, 02:00–03:00');
});

pageTest(
  'a typical hour is the mean over its days',
  { on: 'demo#from=2024-05-07T08:00:00Z&to=2024-05-07T09:00:00Z' },
  async (page, { rows }) => {
    const at = (hour, weekend) =>
      rows((row) => row.time.includes(`T${hour}`) && [0, 6].includes(new Date(row.time).getUTCDay()) === weekend);
    await choose(page, 'Typical weekday');
    assert.equal(await text(page, '#time-name'), 'Typical weekday, 08:00–09:00');
    const withoutHoliday = at('08', false).filter((row) => !row.time.startsWith('2024-05-13'));
    assert.equal(await trips(page), shown(sum(withoutHoliday, 'flow') / 14));
    await choose(page, 'Typical weekend');
    await page.getByRole('button', { name: 'Later' }).click();
    assert.equal(await text(page, '#time-note'), 'Time zone UTC · mean of 6 days');
    assert.equal(await trips(page), shown(sum(at('09', true), 'flow') / 6));
  },
);

pageTest(
  'times are local, across a change of the clocks',
  { on: 'odd#from=2024-10-26T23:00:00Z&to=2024-10-27T00:00:00Z' },
  async (page, { rows }) => {
    assert.equal(await text(page, '#time-note'), 'Time zone Europe/Oslo');
    for (const hours of ['01:00–02:00', '02:00–03:00', '02:00–03:00', '03:00–04:00']) {
      assert.equal(await text(page, '#time-name'), `Sun 27 Oct 2024, ${hours}`);
      await page.getByRole('button', { name: 'Later' }).click();
    }
    await eventually(() => assert.match(page.url(), /from=2024-10-27T03:00:00Z/));
    await choose(page, 'Typical weekend');
    const fourOClock = rows((row) => ['2024-10-26T02:00:00Z', '2024-10-27T03:00:00Z'].includes(row.time));
    assert.equal(await trips(page), shown(sum(fourOClock, 'flow') / 2));
  },
);
