// @ts-check
// The data of the Patterns scene, as patterns_data.py sends them, and with their arrays unpacked.
// An array with two numbers for each row or column holds them in turn: pattern 1, then pattern 2.

/** @typedef {string} Packed  The bytes of a typed array, in Base64. */
/** @typedef {"suggested" | "best" | "purest" | "distinct"} Choice */
/** @typedef {[number, number]} Axes  The angles of pattern 1 and of pattern 2, in degrees. */

/**
 * How the rows or the columns are drawn.
 * @template Numbers, Places
 * @typedef {object} SideOf
 * @property {"curves" | "bars" | "images"} style
 * @property {number} count  How many are drawn.
 * @property {number} total  How many the matrix has.
 * @property {Places} places  Where the drawn ones are among those that were sent.
 * @property {Numbers | null} lower  The band.
 * @property {Numbers | null} upper
 * @property {Numbers | null} truth
 * @property {string[]} labels  For bars.
 * @property {number[]} positions  For curves.
 * @property {string} unit  For curves.
 * @property {[string, string] | null} dates  For curves over dates: the first and the last.
 * @property {number} width  For images.
 * @property {number} height  For images.
 */

/**
 * The rows that are drawn as points. Those of a photo have only their places.
 * @typedef {object} SentPoints
 * @property {Packed} places
 * @property {number} first  The place of the row to show before the user points at one.
 * @property {string[]} [labels]
 * @property {Packed} [levels]  Each row's entries in the drawn columns, from 0 to 255 at its peak.
 * @property {Packed} [peaks]
 * @property {[string, string][]} [legend]  The name and the colour of each category.
 * @property {number[]} [codes]  Each point's place in the legend.
 */

/** @typedef {[number, number]} Run  The first and the last place of some drawn lines. */

/**
 * What speaks for the suggested axes. Each list has an item for each pattern.
 * @typedef {object} Suggestion
 * @property {string} words  The reasons as a sentence, which is empty if nothing is suggested.
 * @property {Choice[]} reasons
 * @property {Run[][]} pureRows
 * @property {Run[][]} absentColumns
 * @property {number[][]} purePoints  By their places among the points.
 */

/**
 * @typedef {object} Data
 * @property {string} certainty  The sentence on how well the patterns are determined.
 * @property {Partial<Record<Choice, Axes>> & {best: Axes}} choices
 * @property {Choice} first  The choice to start from, unless the host gives one.
 * @property {Suggestion} suggestion
 * @property {[number, number][] | null} allowed  The range of each axis that noise allows.
 * @property {{patterns: Packed, error: number, optimal: boolean}} best
 * @property {number} norm  ‖N‖, which is the unit of all entries, amounts and errors here.
 * @property {number} stretch  √(σ₁/σ₂), which turns the second coordinate into that of an arrow.
 * @property {Packed} directions  A few orthonormal directions, with v₁ and v₂ first.
 * @property {number} leftOut  The squared part of N that lies outside them.
 * @property {Packed | null} coordinates  Of the rows in those directions, unless there is a photo.
 * @property {{bytes: Packed, absorbance: boolean} | null} photo  Red, green and blue of each row.
 * @property {Packed} weights  How many rows each one stands for, or one weight for all.
 * @property {SideOf<Packed, Packed | null>} rows
 * @property {SideOf<Packed, Packed | null>} columns
 * @property {string[] | null} truthNames
 * @property {SentPoints} points
 */

/** @typedef {SideOf<Float32Array, Int32Array>} Side */
/** @typedef {{coordinates: Float32Array, weights: Float32Array}} Rows */
/** @typedef {{bytes: Uint8Array, absorbance: boolean}} Photo */
/** @typedef {ReturnType<typeof unpacked>} Model */

const WHITE = 255;

/** @param {Data} data */
export function unpacked(data) {
  const directions = floats(data.directions);
  const depth = directions.length / data.columns.total;
  const photo = data.photo && { ...data.photo, bytes: bytes(data.photo.bytes) };
  const coordinates = photo
    ? coordinatesOf(photo, directions, data.norm)
    : floats(data.coordinates ?? "");
  const { places, levels = "", peaks = "", labels = [], legend = [], codes = [] } = data.points;
  return {
    ...data,
    directions,
    depth,
    photo,
    sent: { coordinates, weights: floats(data.weights) },
    best: { ...data.best, patterns: floats(data.best.patterns) },
    rows: sideOf(data.rows),
    columns: sideOf(data.columns),
    points: {
      ...{ labels, legend, codes, first: data.points.first },
      places: integers(places),
      levels: bytes(levels),
      peaks: floats(peaks),
    },
  };
}

/**
 * The brightness, from 0 to 255, that an entry of N stands for.
 * @param {Photo} photo
 * @param {number} entry
 */
export const brightness = (photo, entry) =>
  photo.absorbance ? (WHITE + 1) * Math.exp(-entry) - 1 : entry;

/**
 * @param {Photo} photo
 * @param {Float32Array} directions
 * @param {number} norm
 */
function coordinatesOf(photo, directions, norm) {
  const entries = Float64Array.from({ length: WHITE + 1 }, (_, level) =>
    photo.absorbance ? Math.log((WHITE + 1) / (level + 1)) : level,
  );
  const depth = directions.length / 3;
  const coordinates = new Float32Array((photo.bytes.length / 3) * depth);
  for (let at = 0; at < photo.bytes.length; at++) {
    const entry = entries[photo.bytes[at]] / norm;
    const start = Math.floor(at / 3) * depth;
    for (let k = 0; k < depth; k++) {
      coordinates[start + k] += entry * directions[(at % 3) * depth + k];
    }
  }
  return coordinates;
}

/**
 * @param {Data["rows"]} side
 * @returns {Side}
 */
function sideOf(side) {
  const [lower, upper, truth] = [side.lower, side.upper, side.truth].map((packed) =>
    packed ? floats(packed) : null,
  );
  const places = side.places ? integers(side.places) : new Int32Array(side.count).map((_, k) => k);
  return { ...side, lower, upper, truth, places };
}

/** @param {Packed} packed */
function bytes(packed) {
  const letters = atob(packed);
  const result = new Uint8Array(letters.length);
  for (let at = 0; at < result.length; at++) result[at] = letters.charCodeAt(at);
  return result;
}

/** @param {Packed} packed */
const floats = (packed) => new Float32Array(bytes(packed).buffer);
/** @param {Packed} packed */
const integers = (packed) => new Int32Array(bytes(packed).buffer);
