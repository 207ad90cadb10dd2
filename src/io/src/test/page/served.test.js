/** The page that `flowmend publish` puts on a real GeoServer, against the offline page of the same result. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import test from 'node:test';
import { drawn, eventually, openTab, pageTest, text } from './support/browser.js';
import { LAUNCHER } from './support/results.js';

const { GEOSERVER_URL: SERVER, GEOSERVER_PASSWORD: PASSWORD, GEOSERVER_USER: USER = 'admin' } = process.env;
const TITLE = 'the served page shows what the offline one does, and nothing that the server refuses';

function rest(method, address, body) {
  const headers = { Authorization: `Basic ${btoa(`${USER}:${PASSWORD}`)}`, 'Content-Type': 'application/json' };
  return fetch(`${SERVER}/rest/${address}`, { method, headers, body: body && JSON.stringify(body) });
}

/** Node fetches for the browser, in which no host can be reached. */
async function answer(route) {
  assert.ok(route.request().url().startsWith(SERVER));
  await route.fulfill({ response: await route.fetch({ timeout: 0 }) });
}

async function check(page, own) {
  const workspace = `test_page_${process.pid}`;
  const rule = `${workspace}.demo_flows.r`;
  const read = async () => {
    const seen = await Promise.all(['#title', '#subtitle', '#explore', '#credit'].map((part) => text(page, part)));
    await page.locator('#explore li button').first().click();
    await drawn(page);
    return [...seen, await text(page, '#explore')];
  };
  const offline = await read();
  try {
    const words = ['publish', path.dirname(own.page), '--server', SERVER, '--workspace', workspace, '--name', 'demo'];
    const [, address] = /^Page: +(\S+)$/m.exec(execFileSync(LAUNCHER, words, { encoding: 'utf8', stdio: 'pipe' }));
    page.setDefaultTimeout(120_000);
    await page.goto(address);
    await drawn(page);
    assert.deepEqual(await read(), offline);
    await openTab(page, /trust/i);
    assert.match(await text(page, '#trust'), /were filled in.*which is not published/s);

    assert.ok((await rest('POST', 'security/acl/layers', { [rule]: 'ROLE_ADMINISTRATOR' })).ok);
    await page.reload();
    await eventually(async () => assert.match(await text(page, '#notice'), /did not give the layer \S+demo_flows/));
    assert.doesNotMatch(await text(page, '#explore'), /\d/);
  } finally {
    await rest('DELETE', `security/acl/layers/${rule}`);
    await rest('DELETE', `workspaces/${workspace}?recurse=true`);
    for (const folder of ['data', 'www']) await rest('DELETE', `resource/${folder}/flowmend/${workspace}`);
  }
}

if (SERVER && PASSWORD) pageTest(TITLE, { on: 'demo', answer }, check);
else test(TITLE, { skip: 'GEOSERVER_URL and GEOSERVER_PASSWORD are not set' });
