/** The second tab: what the map draws. */

import { themesOf } from '../data/colouring.js';
import { isWebAddress } from '../map/base-map.js';
import { ARROW_COUNTS } from '../state.js';
import { control, part, radios } from '../ui/dom.js';
import { amount } from '../ui/words.js';

/** @import { Data } from '../data/load.js' */
/** @import { Update } from '../state.js' */
/** @import { View } from '../view.js' */

const SWITCHES = /** @type {const} */ (['within', 'merge', 'names']);

/** @param {Data} data @param {Update} update */
export function settings(data, update) {
  const input = (/** @type {string} */ id) => control(id, HTMLInputElement);
  const [top, wms, layers] = ['top', 'wms', 'layers'].map(input);
  const colour = control('colour', HTMLSelectElement);
  const showBase = radios('base', (base) => update({ base }));

  if (!data.basemap) part('stored-base').remove();
  colour.append(...themesOf(data).map(({ name, key }) => new Option(name, key)));
  colour.addEventListener('change', () => update({ colour: colour.value }));
  top.max = String(ARROW_COUNTS.length - 1);
  top.addEventListener('input', () => update({ top: ARROW_COUNTS[top.valueAsNumber] }));
  for (const name of SWITCHES) input(name).addEventListener('change', () => update({ [name]: input(name).checked }));
  wms.addEventListener('input', () =>
    wms.setCustomValidity(isWebAddress(wms.value) ? '' : 'Give an address that starts with https:// or http://.'),
  );
  part('wms-form').addEventListener('submit', (event) => {
    event.preventDefault();
    update({ wms: wms.value.trim(), layers: layers.value.trim() });
  });

  return (/** @type {View} */ { state }) => {
    colour.value = state.colour;
    top.value = String(ARROW_COUNTS.indexOf(state.top));
    top.setAttribute('aria-valuetext', amount(state.top));
    part('top-count').textContent = amount(state.top);
    for (const name of SWITCHES) input(name).checked = state[name];
    showBase(state.base);
    part('wms-form').hidden = state.base !== 'wms';
    wms.defaultValue = state.wms;
    layers.defaultValue = state.layers;
  };
}
