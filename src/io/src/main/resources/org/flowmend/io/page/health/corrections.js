/**
 * What the reader knows better. A correction is a word: `s7` swaps the eighth span between gap and closure, and `g3.5`
 * and `c3.5` make the sixth day of the fourth zone a gap or a closure.
 */

import { firstSteps } from './days.js';

/** @import { Data, Gap } from '../data/load.js' */

/**
 * @typedef {object} Span
 * @property {Gap} gap
 * @property {boolean} closed
 * @property {string} reason why the result left it, if it did
 * @property {string} word the correction that swaps it, or that made it
 * @property {boolean} corrected
 */

export const CORRECTION = /^(s\d+|[gc]\d+\.\d+)$/;

/** The result's gaps and closures, with the corrections made. @param {Data} data @param {string[]} words @returns {Span[]} */
export function spansOf(data, words) {
  /** @type {[Gap, string][]} */
  const found = [...data.gaps.map((gap) => /** @type {[Gap, string]} */ ([gap, ''])), ...data.closures];
  const spans = found.map(([gap, reason], n) => {
    const corrected = words.includes(`s${n}`);
    const closed = (reason !== '') !== corrected;
    return { gap, closed, reason, word: `s${n}`, corrected };
  });
  const starts = firstSteps(data);
  for (const word of words.filter((own) => own[0] !== 's')) {
    const [zone, day] = word.slice(1).split('.').map(Number);
    if (zone >= data.ids.length || day + 1 >= starts.length) continue;
    const [start, end] = [day, day + 1].map((own) => data.bounds[starts[own]]);
    const gap = { zone, origin: -1, destination: -1, start, end, detected: false, expected: NaN, kept: 0 };
    spans.push({ gap, closed: word[0] === 'c', reason: '', word, corrected: true });
  }
  return spans;
}

/** @param {string[]} words @param {string} word */
export function toggled(words, word) {
  return words.includes(word) ? words.filter((own) => own !== word) : [...words, word];
}
