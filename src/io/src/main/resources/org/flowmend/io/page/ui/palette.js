/** Blue is measured and orange is filled in. What is filled in is striped too, so that hue never has to tell it. */

export const INK = '#16212e';
export const MUTED = '#586575';
export const LINE = '#c9d1da';
export const PAPER = '#ffffff';
export const GROUND = '#e9edf1';
export const MEASURED = '#4a88c5';
export const FILLED = '#c2500a';
export const FILLED_PALE = '#fbc997';
/** The two sides of a difference are purple and teal, which stay apart for colour-blind readers. */
export const DAYS = { holiday: '#8a4fb8', weather: '#1f9e89' };
export const CHANGES = { more: '#6a2c91', fewer: '#35b39e', unclear: '#c3cad2' };
export const DIVERGING = ['#8fd3c5', '#d0ede7', '#f7f7f7', '#e3d3ee', '#c2a0da'];
export const GREENS = ['#fcfdf0', '#edf5cd', '#d5e9ae', '#b3d995', '#8cc37f'];
export const ORANGES = ['#fffdf9', '#fef0de', '#fde0bd', '#fbcc9a', '#f6b273'];
export const FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Inter, Roboto, Arial, sans-serif';

/** @param {string[]} ramp @param {number} way along it, from 0 to 1 */
export function blend(ramp, way) {
  const stop = Math.min(ramp.length - 2, Math.floor(way * (ramp.length - 1)));
  const [from, to, share] = [ramp[stop], ramp[stop + 1], way * (ramp.length - 1) - stop];
  const channel = (/** @type {string} */ colour, /** @type {number} */ at) => parseInt(colour.slice(at, at + 2), 16);
  return `rgb(${[1, 3, 5].map((at) => Math.round(channel(from, at) * (1 - share) + channel(to, at) * share))})`;
}

/** Diagonal stripes. @param {string} ground @param {string} stripe @param {number} size of a repeat, in the canvas's pixels */
export function stripes(ground, stripe, size) {
  const side = Math.round(size);
  const pen = penFor(Object.assign(document.createElement('canvas'), { width: side, height: side }));
  pen.fillStyle = ground;
  pen.fillRect(0, 0, side, side);
  pen.strokeStyle = stripe;
  pen.lineWidth = Math.max(1, side / 6);
  for (const shift of [0, side, 2 * side]) {
    pen.moveTo(shift + side, -side);
    pen.lineTo(shift - 2 * side, 2 * side);
  }
  pen.stroke();
  return pen.createPattern(pen.canvas, 'repeat') ?? ground;
}

/** @param {HTMLCanvasElement} canvas */
export function penFor(canvas) {
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This browser cannot draw on a canvas.');
  return pen;
}
