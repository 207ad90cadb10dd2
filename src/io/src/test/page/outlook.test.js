import assert from 'node:assert/strict';
import { openTab, pageTest, shown, text } from './support/browser.js';

pageTest('the outlook tells of the change, the forecast and the rain', { on: 'demo' }, async (page, { file }) => {
  const firstDay = file('flows.csv')
    .split('\n')
    .map((line) => line.split(','))
    .filter((cells) => cells.includes('forecast') && cells[2].startsWith('2024-05-27'))
    .reduce((all, cells) => all + Number(cells[3]), 0);
  await openTab(page, 'Outlook');
  const words = await text(page, '#outlook');
  const [, told] = words.match(/Mon 27 May 2024\s+([\d,]+)/);
  assert.ok(Math.abs(told.replace(',', '') / firstDay - 1) < 0.005, `${told} for ${shown(firstDay)}`);
  assert.match(words, /A day with rain at .* fewer trips/);
  assert.equal(await page.locator('#outlook canvas').count(), 2);
});
