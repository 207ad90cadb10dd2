import { amount, decimals, percent } from '../ui/words.js';

/** @import { Urban } from './load.js' */

/** @type {{key: keyof Urban, name: string, meaning: string, write: (value: number) => string}[]} */
export const FEATURES = [
  { key: 'pois', name: 'Points of interest', meaning: 'shops, stops, schools and the like', write: amount },
  { key: 'richness', name: 'Richness', meaning: 'how many kinds there are', write: amount },
  { key: 'diversity', name: 'Diversity', meaning: 'how many kinds are common', write: (v) => decimals(v, 1) },
  { key: 'concentration', name: 'Concentration', meaning: 'how many kinds dominate', write: (v) => decimals(v, 1) },
  { key: 'convenience', name: 'Convenience', meaning: 'the share that serves transport', write: percent },
];

/** The cosine that the model uses; NaN where a zone has no POIs. @param {Urban} a @param {Urban} b */
export function similarity(a, b) {
  const [u, v] = [a, b].map((zone) => [zone.richness, zone.diversity, zone.concentration, zone.convenience]);
  return Math.min(1, u.reduce((sum, value, i) => sum + value * v[i], 0) / (Math.hypot(...u) * Math.hypot(...v)));
}
