/** Opens pages from disk in Chromium. Every test also fails on a script error, or on a request it did not expect. */

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test, { after } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { RAW, result } from './results.js';

const NAME = process.env.CHROMIUM ?? 'chromium';
const PROGRAM = process.env.PATH.split(path.delimiter)
  .map((folder) => path.resolve(folder, NAME))
  .find((file) => fs.existsSync(file));
const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

let browser;
after(() => browser?.close());

/**
 * `on` names a result, with an address after a # if wanted. No request leaves the browser: `answer` may give a mock's
 * answer to one, and without it any request fails the test.
 */
export function pageTest(title, { on, device = DESKTOP, answer }, body) {
  const [name, hash = ''] = on.split('#');
  test(title, async (t) => {
    const lack = !PROGRAM
      ? `${NAME} is not on the PATH`
      : name === 'oslo' && !fs.existsSync(RAW) && '../shared is absent';
    if (lack) return process.env.CI === 'true' ? assert.fail(lack) : t.skip(lack);
    const own = result(name);
    // No name resolves, so that not even the browser's own services are contacted.
    browser ??= await chromium.launch({ executablePath: PROGRAM, args: ['--host-resolver-rules=MAP * ~NOTFOUND'] });
    const page = await browser.newPage({ ...device, timezoneId: 'Pacific/Chatham', locale: 'tr-TR' });
    t.after(() => page.close());
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && !answer && faults.push(message.text()));
    await page.route(/^https?:/, (route) => {
      if (answer) return answer(route);
      faults.push(`requested ${route.request().url()}`);
      return route.abort();
    });
    await page.goto(`${pathToFileURL(own.page)}#${hash}`);
    try {
      await drawn(page);
      await body(page, own);
    } finally {
      assert.deepEqual(faults, []);
    }
  });
}

export async function drawn(page) {
  await page.waitForSelector('body[aria-busy="false"]');
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

/** Tries until the assertions hold, for what follows an animation or a timer. */
export async function eventually(check) {
  for (const end = Date.now() + 15_000; ; await new Promise((done) => setTimeout(done, 100))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export const choose = (page, name) => page.getByRole('radio', { name }).check();
export const openTab = (page, name) => page.getByRole('tab', { name }).click();
export const text = (page, selector) => page.locator(selector).innerText();

/** The lines of a headline figure, after its name. */
export async function figure(page, name) {
  return (await page.getByRole('group', { name, exact: true }).innerText()).split('\n').slice(1);
}

/** The names and values in a list of flows. */
export function ranking(page, title) {
  return page
    .getByRole('region', { name: title })
    .locator('li')
    .evaluateAll((items) =>
      items.map((item) => ['.name', '.value'].map((cell) => item.querySelector(cell).textContent)),
    );
}

/** As the manual says that numbers are shown: whole from 10 up, and to two digits below. */
export function shown(value) {
  return value >= 10 ? Math.round(value).toLocaleString('en') : String(Number(Number(value).toPrecision(2)));
}

/** How many of a canvas's pixels are of each hue. */
export async function hues(page, selector) {
  await drawn(page);
  return page.locator(selector).evaluate(countHues);
}

export function countHues(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  const counts = { blue: 0, orange: 0, green: 0 };
  for (let at = 0; at < data.length; at += 4) {
    const [red, green, blue, alpha] = data.subarray(at, at + 4);
    if (alpha < 128) continue;
    if (blue > red + 45 && blue > green) counts.blue++;
    else if (red > blue + 60 && red > green + 20) counts.orange++;
    else if (green > blue + 30 && green > red) counts.green++;
  }
  return counts;
}

/** A place in an element, as shares of its width and height. */
export async function placeIn(page, selector, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  return [x + across * width, y + down * height];
}

export async function saved(page, kind) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: `Save ${kind}` }).click();
  return (await download).path();
}

/** Puts a saved picture's part between two shares of its width on a canvas, and counts its hues. */
export async function huesOfPicture(page, file, from, to) {
  const canvas = await page.evaluateHandle(
    async ([bytes, left, right]) => {
      const picture = Object.assign(new Image(), { src: `data:image/png;base64,${bytes}` });
      await picture.decode();
      const part = new OffscreenCanvas((right - left) * picture.width, picture.height);
      part.getContext('2d').drawImage(picture, -left * picture.width, 0);
      return part;
    },
    [fs.readFileSync(file, 'base64'), from, to],
  );
  return canvas.evaluate(countHues);
}
