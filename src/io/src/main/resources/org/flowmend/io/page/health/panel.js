/** The tab of the data's health: the chosen day's gaps and closures, and the means to correct them. */

import { takesZone, zonesOf } from '../data/gaps.js';
import { remember } from '../data/remember.js';
import { note } from '../panel/pieces.js';
import { spanTime } from '../panel/trust.js';
import { saveSpans } from '../save/table.js';
import { button, fill, make, part } from '../ui/dom.js';
import { count, percent, REASONS } from '../ui/words.js';
import { spansOf, toggled } from './corrections.js';
import { healthOf } from './days.js';
import { aboutCell, grid } from './grid.js';

/** @import { Data } from '../data/load.js' */
/** @import { State, Update } from '../state.js' */
/** @import { View } from '../view.js' */
/** @import { Span } from './corrections.js' */

/** @param {Data} data @param {Update} update */
export function health(data, update) {
  const corrected = remember((/** @type {string[]} */ words) => {
    const spans = spansOf(data, words);
    return { spans, days: healthOf(data, spans) };
  });
  /** @type {ReturnType<typeof grid> | undefined} */
  let showGrid;
  /** @type {State['fixes']} */
  let fixes = [];
  part('save-gaps').addEventListener('click', () => saveSpans(data, corrected(fixes).spans, false));
  part('save-closures').addEventListener('click', () => saveSpans(data, corrected(fixes).spans, true));

  /** @param {string} word @param {string} label */
  const action = (word, label) =>
    button({ class: 'more', 'data-word': word }, () => update({ fixes: toggled(fixes, word) }), label);

  /** @param {Span} span */
  function item({ gap, closed, reason, word, corrected: changed }) {
    const kept = Number(gap.kept) > 0 ? `, ${percent(Number(gap.kept))} of the usual` : '';
    const source = changed ? 'your correction' : (REASONS[reason] ?? (gap.detected ? 'suspected' : 'declared'));
    const swap = closed
      ? Number(gap.kept) >= 1
        ? 'It was a fault: repair it'
        : 'It was a gap: fill it'
      : 'It was real: leave it';
    return make(
      'li',
      {},
      make('strong', {}, `${closed ? 'Left as counted' : 'Gap'}${zonesOf(gap).length > 0 ? '' : ', in all zones'}`),
      make('small', {}, `${spanTime(data, gap)} (${source.toLowerCase()}${kept})`),
      gap.incident !== undefined && !changed && make('small', {}, data.stories[gap.incident]),
      action(word, changed ? 'Undo' : swap),
    );
  }

  return (/** @type {View} */ { state }) => {
    const open = state.tab === 'health';
    document.body.classList.toggle('in-health', open);
    part('health-view').hidden = !open;
    if (!open) return;
    fixes = state.fixes;
    showGrid ??= grid(data, healthOf(data, spansOf(data, [])), (cell) => update({ cell }));
    const { spans, days } = corrected(fixes);
    const [zone, day] = state.cell;
    const chosen = zone < data.ids.length && day + 1 < days.firstSteps.length;
    showGrid(days, chosen ? state.cell : []);
    part('health-fixes').textContent = fixes.length > 0 ? `You have made ${count(fixes.length, 'correction')}.` : '';
    const [title, words] = chosen ? aboutCell(data, days, state.cell) : ['Choose a day in the grid', ''];
    fill(part('health-subject'), make('h2', {}, title), note(words));
    const [from, to] = [day, day + 1].map((own) => data.bounds[days.firstSteps[own]]);
    const here = spans.filter(({ gap }) => chosen && gap.start < to && gap.end > from && takesZone(gap, zone));
    const marks = Object.entries({ g: 'Mark the day as a gap', c: 'Mark the day as closed' });
    const unmarked = chosen && !marks.some(([kind]) => fixes.includes(`${kind}${zone}.${day}`));
    const hadFocus = part('health-spans').contains(document.activeElement);
    fill(
      part('health-spans'),
      make('ul', { class: 'spans' }, ...here.map(item)),
      unmarked &&
        make('p', { class: 'links' }, ...marks.map(([kind, label]) => action(`${kind}${zone}.${day}`, label))),
    );
    if (hadFocus) part('health-spans').querySelector('button')?.focus();
  };
}
