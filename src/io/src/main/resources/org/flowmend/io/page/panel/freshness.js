/** Under the title of a result that is kept up to date: when that last happened, and what it found. */

import { fill, make, part } from '../ui/dom.js';
import { count } from '../ui/words.js';

/**
 * @typedef {object} Verdict That of the last update. A page on a server has only the first two.
 * @property {'ok' | 'fault'} status
 * @property {string} checked_at
 * @property {string} [headline]
 * @property {{story: string}[]} [faults]
 * @property {{story: string}[]} [continuing]
 */

const HOUR = 3_600_000;

/** A nightly job that has not run for two days has missed a night. */
const STALE_HOURS = 48;

/** @param {Verdict | undefined} verdict */
export function freshness(verdict) {
  if (!verdict) return;
  const hours = Math.floor((Date.now() - Date.parse(verdict.checked_at)) / HOUR);
  const age = hours < STALE_HOURS ? count(hours, 'hour') : count(Math.floor(hours / 24), 'day');
  const stories = [...(verdict.faults ?? []), ...(verdict.continuing ?? [])].map(({ story }) => story);
  const found = verdict.status === 'fault' ? 'fault in the feed' : stories.length > 0 ? 'no new fault' : 'no fault';
  const worrying = verdict.status === 'fault' || hours >= STALE_HOURS;
  const lines = verdict.headline ? [verdict.headline, ...stories] : ['The details are with whoever runs the update.'];
  fill(
    part('freshness'),
    make(
      'summary',
      worrying ? { class: 'worrying' } : {},
      `Updated ${hours < 1 ? 'just now' : `${age} ago`}: ${found}`,
    ),
    ...lines.map((line) => make('p', {}, line)),
  );
  part('freshness').hidden = false;
}
