/** Loads the result, and shows every change of state in each part of the page. */

import { addressOf, stateAt } from './address.js';
import { withBlanks } from './data/gaps.js';
import { load } from './data/load.js';
import { health } from './health/panel.js';
import { Refusal } from './data/wfs.js';
import { flowMap } from './map/flow-map.js';
import { compare } from './panel/compare.js';
import { explore } from './panel/explore.js';
import { frame } from './panel/frame.js';
import { outlook } from './panel/outlook.js';
import { settings } from './panel/settings.js';
import { trust } from './panel/trust.js';
import { savePicture } from './save/picture.js';
import { saveTable } from './save/table.js';
import { loadServed } from './served.js';
import { timeControls } from './time/controls.js';
import { timeline } from './time/timeline.js';
import { notify, part } from './ui/dom.js';
import { viewsOf } from './view.js';

/** @import { Update } from './state.js' */

/** Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY = 200;

async function start() {
  const data = withBlanks(await load(loadServed));
  const viewOf = viewsOf(data);
  let view = viewOf(stateAt(data, location.hash));
  let addressTimer = 0;

  /** @type {Update} */
  const update = (change) => {
    view = viewOf({ ...view.state, ...(change.when && { playing: false }), ...change });
    for (const show of parts) show(view);
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => history.replaceState(null, '', addressOf(data, view.state)), ADDRESS_DELAY);
  };

  outlook(data);
  const parts = [frame(data, update), timeControls(data, update), timeline(view, update)];
  const map = flowMap(data, update);
  parts.push(map.show, explore(data, update), settings(data, update), compare(update), health(data, update));
  trust(data, update);
  for (const show of parts) show(view);
  notify('');

  part('save-picture').addEventListener('click', () => savePicture(view, map));
  part('save-table').addEventListener('click', () => saveTable(view));
  addEventListener('hashchange', () => update(stateAt(data, location.hash)));
  addEventListener('keydown', (event) => event.key === 'Escape' && update({ pick: [] }));
  map.map.once('postrender', () => document.body.setAttribute('aria-busy', 'false'));
}

start().catch((error) => {
  if (error instanceof Refusal) return notify(error.message);
  notify(`This page could not be shown. The file may be damaged, or the browser too old. (${error})`);
  throw error;
});
