/** Which arrows and circles a view has, once zones are merged. */

import { remember } from '../data/remember.js';
import { addTo, noRows, shareFilled } from '../data/sums.js';

/** @import { Group, Grouping } from '../data/groups.js' */
/** @import { PairAmount } from '../data/sums.js' */
/** @import { View } from '../view.js' */

/**
 * @typedef {object} Mark An arrow, or a circle when it ends where it starts.
 * @property {Group} from
 * @property {Group} to
 * @property {PairAmount} amount
 * @property {number} value
 * @property {number} filled the share of the value
 * @property {boolean} picked
 *
 * @typedef {object} Scene
 * @property {Group[]} groups busiest first
 * @property {Mark[]} arrows busiest first
 * @property {Mark[]} circles
 * @property {number} arrowsThereAre
 * @property {number} widest the value of the widest arrow there can be
 * @property {number} largest that of the largest circle
 */

/** @returns {(view: View, grouping: Grouping) => Scene} */
export function scenes() {
  const [now, atPeak] = [remember(merged), remember(merged)];
  return (view, grouping) => {
    const { groups, groupOf } = grouping;
    const { field, state } = view;
    const sums = now(view.pairs, grouping);
    const [origin, destination] = state.pick.map((zone) => groupOf[zone]);
    const marks = sums
      .filter((amount) => amount[field] > 0)
      .sort((a, b) => b[field] - a[field])
      .map((amount) => ({
        from: groups[amount.origin],
        to: groups[amount.destination],
        amount,
        value: amount[field],
        filled: field === 'flow' ? shareFilled(amount) : 0,
        picked: amount.origin === origin && amount.destination === destination,
      }));
    const arrows = marks.filter((mark) => mark.from !== mark.to);
    const scaleSetters = [...sums, ...atPeak(view.peakPairs, grouping)];
    const most = (/** @type {boolean} */ within) =>
      scaleSetters
        .filter((sum) => (sum.origin === sum.destination) === within)
        .reduce((top, sum) => Math.max(top, sum.flow || 0, sum.observed || 0), 0);
    return {
      groups,
      arrows: arrows.filter((mark, rank) => rank < state.top || mark.picked),
      circles: state.within ? marks.filter((mark) => mark.from === mark.to) : [],
      arrowsThereAre: arrows.length,
      widest: most(false),
      largest: most(true),
    };
  };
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
