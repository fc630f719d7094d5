// @ts-check
// Values as the pixels of an image.

import { channels } from "../parts/theme.js";
import { brightness } from "./data.js";
import { divided, valueOf } from "./layout.js";

/** @import {Look, Point} from "../parts/types.js" */
/** @import {Photo} from "./data.js" */
/** @import {Box, Pen, Series} from "./layout.js" */
/** @typedef {{width: number, height: number}} Size */

const LEVELS = 512;
const SAMPLE = 2000;
const SMOOTHED_BELOW = 3; // A pixel that is drawn larger than this is drawn as a square.

/**
 * A colour for each level from 0 to the top, as the four bytes of a pixel.
 * @param {(share: number) => number[]} colourAt  Gives red, green, blue and opacity.
 */
function paletteOf(colourAt) {
  const bytes = new Uint8ClampedArray(4 * LEVELS);
  for (let level = 0; level < LEVELS; level++) bytes.set(colourAt(level / (LEVELS - 1)), 4 * level);
  return new Uint32Array(bytes.buffer);
}

/**
 * From nothing through a colour, and on towards that of the text for more contrast.
 * @param {Look} look
 * @param {string} colour
 */
export function inkPalette(look, colour) {
  const [plain, end] = [channels(colour), look.dark ? 255 : 0];
  return paletteOf((share) => {
    const deeper = Math.max(0, share - 0.6);
    const mixed = plain.map((/** @type {number} */ value) => value + deeper * (end - value));
    return [...mixed, 255 * Math.min(1, share / 0.6)];
  });
}

/**
 * The colours of a photo that holds one pattern alone.
 * @param {Photo} photo
 * @param {number[]} strongest  Its entries in red, green and blue at the top level.
 */
export const stainPalette = (photo, strongest) =>
  paletteOf((share) => [...strongest.map((entry) => brightness(photo, share * entry)), 255]);

/**
 * A value that few pixels pass, so that a speck does not darken the whole scale.
 * @param {Series} series
 * @param {number} count
 */
export function highValue(series, count) {
  const size = Math.min(count, SAMPLE);
  const sample = new Float32Array(size).map((_, k) =>
    valueOf(series, Math.floor((k * count) / size)),
  );
  return sample.sort()[Math.ceil(0.995 * (size - 1))] || 1;
}

/**
 * Boxes for `count` images, in the arrangement that makes them largest.
 * @param {Box} box
 * @param {number} count
 * @param {Size} size
 * @param {number} gap
 */
export function imageBoxes(box, count, size, gap) {
  const [across, down] = [true, false].map((sideBySide) => divided(box, count, sideBySide, gap));
  return zoomOf(across[0], size) >= zoomOf(down[0], size) ? across : down;
}

/**
 * @param {Box} box
 * @param {Size} size
 */
const zoomOf = (box, size) =>
  Math.max(0, Math.min(box.width / size.width, box.height / size.height));

/** @type {Map<string, {canvas: OffscreenCanvas, image: ImageData}>} */
const scratch = new Map();

/**
 * Draw an image as large as fits, at the top left of a box, and return what finds its pixels.
 * @param {Pen} pen
 * @param {Box} box
 * @param {Size} size
 * @param {(image: ImageData) => void} fill
 */
function drawImage(pen, box, size, fill) {
  const { width, height } = size;
  const key = `${width}×${height}`;
  const kept = scratch.get(key) ?? {
    canvas: new OffscreenCanvas(width, height),
    image: new ImageData(width, height),
  };
  scratch.set(key, kept);
  fill(kept.image);
  kept.canvas.getContext("2d")?.putImageData(kept.image, 0, 0);
  const zoom = zoomOf(box, size);
  const frame = [box.x + 0.5, box.y + 0.5, zoom * width - 1, zoom * height - 1];
  pen.context.imageSmoothingEnabled = zoom < SMOOTHED_BELOW;
  pen.context.drawImage(kept.canvas, ...frame);
  pen.rectangle(frame[0], frame[1], frame[2], frame[3], { stroke: pen.look.neutral, opacity: 0.5 });
  return {
    right: box.x + zoom * width,
    /** @param {Point} point */
    placeAt([x, y]) {
      const [across, down] = [x - box.x, y - box.y].map((length) => Math.floor(length / zoom));
      const isInside = across >= 0 && across < width && down >= 0 && down < height;
      return isInside ? down * width + across : undefined;
    },
  };
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {Size} size
 * @param {Series} series
 * @param {number} top  The value that gets the last colour of the palette.
 * @param {Uint32Array} palette
 */
export function drawValues(pen, box, size, { values, start, stride }, top, palette) {
  return drawImage(pen, box, size, (image) => {
    const pixels = new Uint32Array(image.data.buffer);
    const levelsInOne = (LEVELS - 1) / top;
    for (let at = 0; at < pixels.length; at++) {
      const level = Math.min(LEVELS - 1, values[start + stride * at] * levelsInOne);
      pixels[at] = palette[Math.floor(level)];
    }
  });
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {Size} size
 * @param {Photo} photo
 */
export function drawPhoto(pen, box, size, { bytes }) {
  return drawImage(pen, box, size, ({ data }) => {
    data.fill(255);
    for (let at = 0; at < bytes.length; at++) data[at + Math.floor(at / 3)] = bytes[at];
  });
}
