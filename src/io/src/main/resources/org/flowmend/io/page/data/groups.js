/** Merges zones that would crowd each other on the screen. */

/**
 * @typedef {object} Group
 * @property {number[]} zones its busiest first
 * @property {number[]} at its centre on the map, weighted by traffic
 *
 * @typedef {object} Grouping
 * @property {Group[]} groups busiest first
 * @property {Int32Array} groupOf by zone
 * @property {number} spacing the usual distance from a busy group to its nearest neighbour
 */

const BUSY_GROUPS = 25;

/**
 * From the busiest down, each zone joins the nearest earlier founder within reach, or founds a group.
 *
 * @param {number[][]} centres @param {number[]} weights @param {number} reach 0 merges nothing
 * @returns {Grouping}
 */
export function grouping(centres, weights, reach) {
  /** @type {number[][]} */
  const members = [];
  /** @type {Map<string, number[]>} */
  const foundersBySquare = new Map();
  const groupOf = new Int32Array(centres.length);
  for (const zone of [...centres.keys()].sort((a, b) => weights[b] - weights[a])) {
    const [x, y] = centres[zone];
    const [column, row] = [Math.floor(x / reach), Math.floor(y / reach)];
    let [nearest, least] = [-1, reach];
    for (let near = 0; reach > 0 && near < 9; near++) {
      for (const founder of foundersBySquare.get(`${column - 1 + (near % 3)},${row - 1 + Math.floor(near / 3)}`) ??
        []) {
        const distance = Math.hypot(centres[founder][0] - x, centres[founder][1] - y);
        if (distance < least) [nearest, least] = [founder, distance];
      }
    }
    groupOf[zone] = nearest < 0 ? members.push([]) - 1 : groupOf[nearest];
    members[groupOf[zone]].push(zone);
    if (nearest < 0 && reach > 0) {
      foundersBySquare.set(`${column},${row}`, [...(foundersBySquare.get(`${column},${row}`) ?? []), zone]);
    }
  }
  const middle = (/** @type {number[]} */ zones) => {
    const weight = zones.reduce((sum, zone) => sum + weights[zone], 0);
    if (weight === 0 || zones.length === 1) return centres[zones[0]];
    return [0, 1].map((axis) => zones.reduce((sum, zone) => sum + centres[zone][axis] * weights[zone], 0) / weight);
  };
  const groups = members.map((zones) => ({ zones, at: middle(zones) }));
  return { groups, groupOf, spacing: spacingOf(groups) };
}

/** @param {Group[]} groups */
function spacingOf(groups) {
  const distance = (/** @type {Group} */ a, /** @type {Group} */ b) =>
    Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]) || Infinity;
  const nearest = groups
    .slice(0, BUSY_GROUPS)
    .map((group) => groups.reduce((least, other) => Math.min(least, distance(group, other)), Infinity));
  return nearest.sort((a, b) => a - b)[nearest.length >> 1];
}
