/** Asks a GeoServer's WFS for features, as whoever has the page open. */

/**
 * @typedef {object} Feature
 * @property {{type: string, coordinates: any} | null} geometry
 * @property {Record<string, any>} properties
 */

/** What the server would not give, in words for the reader. */
export class Refusal extends Error {}

/**
 * @param {string} address of the service
 * @param {string} layer
 * @param {{times?: number[], fields?: string[]}} only `times` is a start and an end, which a feature must overlap
 * @returns {Promise<Feature[]>}
 */
export async function features(address, layer, { times, fields } = {}) {
  const query = new URLSearchParams({
    service: 'WFS',
    version: '1.0.0',
    request: 'GetFeature',
    typeName: layer,
    outputFormat: 'application/json',
  });
  if (fields) query.set('propertyName', fields.join());
  if (times) {
    const [start, end] = times.map((time) => new Date(time).toISOString());
    query.set('cql_filter', `"time_last" >= ${start} AND "time" < ${end}`);
  }
  const response = await fetch(`${address}?${query}`);
  const answer = response.ok ? await response.json().catch(() => null) : null;
  if (!answer?.features) {
    throw new Refusal(
      `The server did not give the layer ${layer}. You may have to log in to it, or lack the right to read that layer through WFS.`,
    );
  }
  if (answer.totalFeatures > answer.features.length) {
    throw new Refusal(
      `The server gave only ${answer.features.length} of ${answer.totalFeatures} rows of ${layer}. Ask its administrator to raise the limit of WFS.`,
    );
  }
  return answer.features;
}
