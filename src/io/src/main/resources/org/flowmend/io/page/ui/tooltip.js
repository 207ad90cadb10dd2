import { fill, make, part } from './dom.js';

/** @param {string[]} lines a title first; none hides the tooltip @param {number[]} at in the window */
export function showTooltip([title, ...rest], [x, y] = [0, 0]) {
  const tip = part('tooltip');
  tip.hidden = title === undefined;
  fill(tip, make('strong', {}, title), ...rest.map((line) => make('div', {}, line)));
  tip.style.left = `${Math.max(4, Math.min(x + 14, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${y + 16 + tip.offsetHeight < innerHeight ? y + 16 : y - 16 - tip.offsetHeight}px`;
}
