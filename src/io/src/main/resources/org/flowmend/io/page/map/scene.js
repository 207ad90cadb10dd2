/** Which arrows and circles a view has, once zones are merged. */

import { pairChanges } from '../data/compare.js';
import { remember } from '../data/remember.js';
import { addTo, FILLED_STEPS, noRows, shareFilled } from '../data/sums.js';

/** @import { Change } from '../data/compare.js' */
/** @import { Group, Grouping } from '../data/groups.js' */
/** @import { PairAmount } from '../data/sums.js' */
/** @import { View } from '../view.js' */

/**
 * @typedef {object} Mark An arrow, or a circle when it ends where it starts.
 * @property {Group} from
 * @property {Group} to
 * @property {PairAmount} amount
 * @property {number} value the flow, or in a comparison the size of its change
 * @property {Change} [change]
 
 * @property {number} filled the share of the value
 * @property {boolean} picked
 *
 * @typedef {object} Scene
 * @property {Group[]} groups busiest first
 * @property {Mark[]} arrows busiest first
 * @property {Mark[]} circles
 * @property {number} arrowsThereAre with an end in view
 * @property {number} widest the value of the widest arrow there can be
 * @property {number} largest that of the largest circle
 */

/** A still map of a quiet time is scaled up until its greatest symbol has this share of the full size. */
const STILL_SIZE = 0.6;
/** A circle below this share of the largest would be a speck, and is drawn only where arrows meet. */
const SPECK = 0.01;

/** @returns {(view: View, grouping: Grouping, extent: number[]) => Scene} */
export function scenes() {
  const [now, atPeak, before] = [remember(merged), remember(merged), remember(merged)];
  return (view, grouping, extent) => {
    const { groups, groupOf } = grouping;
    const { field, state, baseline } = view;
    const sums = now(view.pairs, grouping);
    const changes =
      baseline &&
      pairChanges(
        sums,
        before(baseline.pairs, grouping),
        field,
        baseline.scales,
        () => field === 'observed' && view.total.filled + baseline.total.filled > 0,
      );
    const [widest, largest] = [false, true].map((within) => {
      if (changes) return Math.abs(changes.find((one) => (one.origin === one.destination) === within)?.difference ?? 0);
      const [own, peak] = [sums, atPeak(view.peakPairs, grouping)].map((all) => greatest(all, within));
      return Math.max(own, state.playing ? peak : Math.min(peak, own / STILL_SIZE));
    });
    const seen = groups.map(({ at }) => ol.extent.containsCoordinate(extent, at));
    const [origin, destination] = state.pick.map((zone) => groupOf[zone]);
    const drawn = changes
      ? changes.map((change) => ({ amount: change.amount, value: Math.abs(change.difference), filled: 0, change }))
      : sums.map((amount) => ({ amount, value: amount[field], filled: field === 'flow' ? shareFilled(amount) : 0 }));
    const marks = drawn
      .filter(({ amount, value }) => value > 0 && (seen[amount.origin] || seen[amount.destination]))
      .sort((a, b) => b.value - a.value)
      .map((mark) => ({
        ...mark,
        from: groups[mark.amount.origin],
        to: groups[mark.amount.destination],
        filled: mark.filled < FILLED_STEPS[0] ? 0 : mark.filled,
        picked: mark.amount.origin === origin && mark.amount.destination === destination,
      }));
    const between = marks.filter((mark) => mark.from !== mark.to);
    const arrows = between.filter((mark, rank) => rank < state.top || mark.picked);
    const ends = new Set(arrows.flatMap((mark) => [mark.from, mark.to]));
    const circles = marks.filter(
      ({ from, to, value, picked }) =>
        state.within && from === to && (value >= SPECK * largest || ends.has(from) || picked),
    );
    return { groups, arrows, circles, arrowsThereAre: between.length, widest, largest };
  };
}

/** Measured or completed, so that the switch between them keeps the scale. @param {PairAmount[]} sums @param {boolean} within */
function greatest(sums, within) {
  return sums
    .filter((sum) => (sum.origin === sum.destination) === within)
    .reduce((top, sum) => Math.max(top, sum.flow || 0, sum.observed || 0), 0);
}

/** @param {PairAmount[]} pairs @param {Grouping} grouping @returns {PairAmount[]} between groups */
function merged(pairs, { groups, groupOf }) {
  /** @type {Map<number, PairAmount>} */
  const sums = new Map();
  for (const pair of pairs) {
    const [from, to] = [groupOf[pair.origin], groupOf[pair.destination]];
    const key = from * groups.length + to;
    const sum = sums.get(key) ?? noRows(from, to);
    addTo(sum, pair);
    sums.set(key, sum);
  }
  return [...sums.values()];
}
