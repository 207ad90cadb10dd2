import assert from 'node:assert/strict';
import { choose, eventually, hues, huesOfPicture, pageTest, saved, text } from './support/browser.js';

const GREEN_TILE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#0c0"/></svg>';
const WMS = 'demo#base=wms&wms=https://maps.invalid/wms&layers=city';

/** A tile server inside the test, which notes what it is asked. */
function mockTiles(allowedOrigin) {
  const asked = [];
  const answer = (route) => {
    asked.push(new URL(route.request().url()));
    return route.fulfill({
      contentType: 'image/svg+xml',
      body: GREEN_TILE,
      headers: { 'access-control-allow-origin': allowedOrigin },
    });
  };
  return { asked, answer };
}

const osm = mockTiles('*');
pageTest(
  'OpenStreetMap is fetched and credited only while it is on',
  { on: 'demo#tab=settings', ...osm },
  async (page) => {
    assert.deepEqual(osm.asked, []);
    await choose(page, 'OpenStreetMap');
    await eventually(() =>
      assert.match(String(osm.asked[0]), /^https:\/\/tile\.openstreetmap\.org\/\d+\/\d+\/\d+\.png$/),
    );
    assert.equal(await text(page, '#credit'), '© OpenStreetMap contributors');

    await choose(page, 'None');
    await hues(page, '.flows');
    const before = osm.asked.length;
    await page.locator('#map').press('+');
    await page.waitForURL(/camera=/);
    assert.equal(osm.asked.length, before);
    assert.equal(await text(page, '#credit'), '');
  },
);

const wms = mockTiles('*');
pageTest("the reader's WMS is drawn, and saved in the picture", { on: 'demo#tab=settings', ...wms }, async (page) => {
  await choose(page, 'Your WMS');
  await page.getByLabel('Layer').fill('city:streets');
  await page.getByLabel('WMS address').fill('ftp://maps.invalid/wms');
  await page.getByRole('button', { name: 'Show it' }).click();
  assert.match(await page.getByLabel('WMS address').evaluate((input) => input.validationMessage), /starts with https/);
  assert.deepEqual(wms.asked, []);

  await page.getByLabel('WMS address').fill('https://maps.invalid/wms?map=a');
  await page.getByRole('button', { name: 'Show it' }).click();
  await eventually(async () => assert.ok((await hues(page, '.base canvas')).green > 400_000));
  const asked = Object.fromEntries(wms.asked[0].searchParams);
  assert.deepEqual([asked.map, asked.REQUEST, asked.LAYERS, asked.CRS], ['a', 'GetMap', 'city:streets', 'EPSG:3857']);
  assert.ok((await huesOfPicture(page, await saved(page, 'PNG'), 0, 0.7)).green > 400_000);
});

pageTest(
  'a WMS that forbids copying is left out of the picture, with a word',
  { on: WMS, ...mockTiles('https://other.invalid') },
  async (page) => {
    const tainted = (canvas) => {
      try {
        return !canvas.toDataURL();
      } catch {
        return true;
      }
    };
    await eventually(async () => assert.ok(await page.locator('.base canvas').evaluate(tainted)));
    const picture = await huesOfPicture(page, await saved(page, 'PNG'), 0, 0.7);
    assert.ok(picture.blue > 0 && picture.green === 0);
    assert.match(await text(page, '#notice'), /picture has no base map/);
  },
);

pageTest(
  'a base map that fails says so, and the flows stay',
  { on: WMS, answer: (route) => route.abort() },
  async (page) => {
    await eventually(async () => assert.match(await text(page, '#notice'), /could not be loaded/));
    assert.ok((await hues(page, '.flows')).blue > 5000);
  },
);

pageTest('the stored base map is drawn and credited without a request', { on: 'demo#tab=settings' }, async (page) => {
  const painted = (canvas) => canvas.getContext('2d').getImageData(canvas.width / 2, 5, 1, 1).data[3];
  await eventually(async () => assert.equal(await page.locator('.stored canvas').first().evaluate(painted), 255));
  assert.equal(await text(page, '#credit'), 'Made-up base map');

  await choose(page, 'None');
  await page.waitForURL(/base=none/);
  await eventually(async () => assert.equal(await page.locator('.stored canvas').count(), 0));
});
