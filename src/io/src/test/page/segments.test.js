import assert from 'node:assert/strict';
import { drawn, figure, pageTest, shown, text } from './support/browser.js';

pageTest('a segment is shown alone', { on: 'demo' }, async (page, { file }) => {
  const visitors = file('segments.csv')
    .split('\n')
    .filter((line) => line.endsWith(',visitor'))
    .reduce((all, line) => all + Number(line.split(',')[3]), 0);
  await Promise.all([page.waitForNavigation(), page.selectOption('#segment', 'visitor')]);
  await drawn(page);
  assert.match(await text(page, '#title'), /: visitor$/);
  assert.equal((await figure(page, 'Trips'))[0], shown(visitors));
});
