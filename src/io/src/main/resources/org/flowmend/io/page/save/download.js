import { instant } from '../address.js';
import { make } from '../ui/dom.js';

/** @import { View } from '../view.js' */

/** Hands a file to the reader, named after the view. @param {Blob} content @param {View} view @param {string} extension */
export function download(content, { data, state: { when, mode } }, extension) {
  const time =
    when.kind === 'range'
      ? instant(data.clocks[when.from]).slice(0, 16).replace(':', '')
      : `${when.kind}-${when.hour}h`;
  downloadAs(content, `${data.report.synthetic ? 'synthetic-' : ''}flows-${mode}-${time}.${extension}`);
}

/** @param {Blob} content @param {string} name */
export function downloadAs(content, name) {
  const href = URL.createObjectURL(content);
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
