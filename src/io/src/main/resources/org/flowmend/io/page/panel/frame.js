/** What surrounds the map: the title, the tabs, and the switch between measured and completed. */

import { range } from '../data/period.js';
import { control, fill, make, part, radios } from '../ui/dom.js';
import { capital, count, pairName, timeName, unit } from '../ui/words.js';
import { freshness } from './freshness.js';

/** @import { Data } from '../data/load.js' */
/** @import { Update } from '../state.js' */
/** @import { View } from '../view.js' */

const TABS = ['explore', 'settings', 'compare', 'outlook', 'health', 'trust'];

/** @param {Data} data */
export function titleOf(data) {
  const segment = data.segment === undefined ? '' : `: ${data.segment || 'no given kind'}`;
  return `${capital(unit(data))}s between ${count(data.ids.length, 'zone')}${segment}`;
}

/** @param {Data} data @param {Update} update */
export function frame(data, update) {
  const whole = timeName(data, range(0, data.steps));
  part('title').textContent = titleOf(data);
  offerSegments(data);
  part('subtitle').textContent = whole;
  part('synthetic').hidden = !data.report.synthetic;
  freshness(data.report.verdict);
  document.title = `${data.report.synthetic ? 'Synthetic data: ' : ''}${titleOf(data)}, ${whole}`;
  control('legend', HTMLDetailsElement).open = part('map').clientWidth > 600;

  const showMode = radios('mode', (mode) => update({ mode }));
  part('peek').addEventListener('click', () => {
    update({ tab: 'explore' });
    part('subject').scrollIntoView({ behavior: 'smooth' });
  });
  const tabs = TABS.filter((tab) => !part(`tab-${tab}`).hidden);
  tabs.forEach((tab, i) => {
    part(`tab-${tab}`).addEventListener('click', () => update({ tab }));
    part(`tab-${tab}`).addEventListener('keydown', ({ key }) => {
      const by = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[key];
      if (by === undefined) return;
      const next = tabs[(i + by) % tabs.length];
      update({ tab: next });
      part(`tab-${next}`).focus();
    });
  });

  return (/** @type {View} */ { state }) => {
    showMode(state.mode, (mode) => mode === 'measured' || data.completed);
    const [zone, other] = state.pick;
    part('peek').hidden = zone === undefined;
    part('peek').textContent = `↓ Details: ${other === undefined ? data.names[zone] : pairName(data, zone, other)}`;
    for (const tab of TABS) {
      part(`tab-${tab}`).setAttribute('aria-selected', String(tab === state.tab));
      part(`tab-${tab}`).tabIndex = tab === state.tab ? 0 : -1;
      part(tab).hidden = tab !== state.tab;
    }
  };
}

/** Choosing a segment loads the page again, with the same view. @param {Data} data */
function offerSegments({ segments = [], segment }) {
  const choice = control('segment', HTMLSelectElement);
  part('segment-choice').hidden = segments.length === 0;
  fill(choice, ...['all kinds', ...segments].map((name) => make('option', {}, name || 'no given kind')));
  choice.selectedIndex = segment === undefined ? 0 : segments.indexOf(segment) + 1;
  choice.addEventListener('change', () => {
    const chosen = segments[choice.selectedIndex - 1];
    location.search = chosen === undefined ? '' : String(new URLSearchParams({ segment: chosen }));
  });
}
