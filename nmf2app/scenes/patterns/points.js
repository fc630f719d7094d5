// @ts-check
// The rows as points, between the two axes.

import { toDegrees, toRadians } from "../parts/geometry.js";
import { belowTitle } from "./layout.js";

/** @import {Point} from "../parts/types.js" */
/** @import {Axes, Model} from "./data.js" */
/** @import {Box, Pen} from "./layout.js" */

const FEW_POINTS = 60;
const UNEVEN = 8; // If the longest row is over this many times the median, lengths are compressed.
const COMPRESSED = 3; // It is then drawn this many times as long.
const MARGIN = 1.3; // in em: room for a handle

/**
 * The tip of a row's arrow, with y upwards.
 * @param {Model} model
 * @param {number} row  Its place among those that were sent.
 * @param {number} power  Its length is raised to this. The angle stays.
 * @returns {Point}
 */
function tipOf({ sent, depth, stretch }, row, power) {
  const [x, y] = [sent.coordinates[row * depth], stretch * sent.coordinates[row * depth + 1]];
  const shrink = Math.hypot(x, y) ** (1 - power) || 1;
  return [x / shrink, y / shrink];
}

/** @param {Model} model */
export function createPoints(model) {
  const rows = [...model.points.places];
  const lengths = Float64Array.from(rows, (row) => Math.hypot(...tipOf(model, row, 1)))
    .filter((length) => length > 0)
    .sort();
  const spread = lengths[lengths.length - 1] / lengths[lengths.length >> 1];
  const power = spread > UNEVEN ? Math.log(COMPRESSED) / Math.log(spread) : 1;
  const tips = rows.map((row) => tipOf(model, row, power));
  const cloud = new OffscreenCanvas(1, 1);
  let cloudKey = "";

  /**
   * @param {Pen} pen
   * @param {Axes} axes
   * @param {number | undefined} pointed  The row to ring.
   * @param {number[][]} [pure]  For each pattern, the points that seem to hold it alone.
   */
  return function drawPoints(pen, axes, pointed, pure = []) {
    pen.title(`The ${model.rows.style === "images" ? "pixels" : "rows"}, and two axes`);
    const footer = drawFooter(pen, model, power < 1);
    const full = belowTitle(pen);
    const plane = planeIn({ ...full, height: full.height - footer }, tips, MARGIN * pen.em);
    const places = tips.map(plane.at);

    pen.part("wedges", () => {
      model.allowed?.forEach(([low, high], which) => {
        const rim = Array.from({ length: 46 }, (_, k) => plane.end(low + (k / 45) * (high - low)));
        pen.line([plane.origin, ...rim], { fill: pen.look.components[which], opacity: 0.2 });
      });
    });
    // Thousands of points take too long for every frame, so they are drawn once.
    const { canvas } = pen.context;
    const key = JSON.stringify([canvas.width, canvas.height, pen.em, footer]);
    if (key !== cloudKey) drawCloud(cloud, pen, model, places);
    cloudKey = key;
    pen.context.drawImage(cloud, 0, 0, pen.width, pen.height);
    pure.forEach((points, which) => {
      if (!points.length) return;
      const ring = { stroke: pen.look.components[which], thickness: 1.5 };
      pen.markers(
        "rows",
        points.map((at) => places[at]),
        places.length <= FEW_POINTS ? 6 : 3,
        ring,
      );
    });
    axes.forEach((angle, which) => {
      const style = { stroke: pen.look.components[which], thickness: 2.5 };
      pen.line([plane.origin, plane.end(angle)], style);
    });
    if (pointed !== undefined) {
      const ring = { stroke: pen.look.text, thickness: 2 };
      pen.marker("rows", plane.at(tipOf(model, pointed, power)), 7, ring);
    }

    return {
      ...plane,
      /**
       * @param {Point} point
       * @param {number} reach
       */
      rowAt([x, y], reach) {
        const distances = places.map((place) => Math.hypot(place[0] - x, place[1] - y));
        const nearest = Math.min(...distances);
        return nearest < reach ? rows[distances.indexOf(nearest)] : undefined;
      },
    };
  };
}

/**
 * One scale across and down, so that angles are true.
 * @param {Box} box
 * @param {Point[]} tips
 * @param {number} margin
 */
function planeIn(box, tips, margin) {
  /** @type {Point} */
  const origin = [box.x + margin, box.y + box.height / 2];
  const [across, down] = [box.width - 2 * margin, box.height / 2 - margin];
  const scale = 0.9 / Math.max(...tips.map(([x, y]) => Math.hypot(x / across, y / down)));
  return {
    origin,
    /**
     * @param {Point} tip
     * @returns {Point}
     */
    at: ([x, y]) => [origin[0] + scale * x, origin[1] - scale * y],
    /**
     * Where an axis ends: on the half ellipse that fills the box.
     * @param {number} degrees
     * @returns {Point}
     */
    end(degrees) {
      const [x, y] = [Math.cos(toRadians(degrees)), Math.sin(toRadians(degrees))];
      const length = 1 / Math.hypot(x / across, y / down);
      return [origin[0] + length * x, origin[1] - length * y];
    },
    /** @param {Point} point */
    degreesAt: ([x, y]) => toDegrees(Math.atan2(origin[1] - y, x - origin[0])),
  };
}

/**
 * @param {OffscreenCanvas} cloud
 * @param {Pen} pen
 * @param {Model} model
 * @param {Point[]} places
 */
function drawCloud(cloud, pen, { photo, points }, places) {
  [cloud.width, cloud.height] = [pen.context.canvas.width, pen.context.canvas.height];
  const context = cloud.getContext("2d");
  if (!context) return;
  context.setTransform(pen.context.getTransform());
  const areFew = places.length <= FEW_POINTS;
  context.globalAlpha = areFew || photo ? 1 : 0.6;
  const radius = (areFew ? 0.27 : 0.15) * pen.em;
  /** @type {(place: Point, size: number) => void} */
  const disc = ([x, y], size) => {
    context.beginPath();
    context.arc(x, y, size, 0, 2 * Math.PI);
    context.fill();
  };
  // A pixel can have the colour of the page, so a grey rim goes round the cloud.
  context.fillStyle = pen.look.neutral;
  if (photo) places.forEach((place) => disc(place, radius + 0.6));
  places.forEach((place, k) => {
    const row = points.places[k];
    const own = photo && `rgb(${photo.bytes.slice(3 * row, 3 * row + 3)})`;
    context.fillStyle = own || (points.legend[points.codes[k]]?.[1] ?? pen.look.rows);
    disc(place, radius);
  });
}

/**
 * The legend and the notes under the points. It returns their height.
 * @param {Pen} pen
 * @param {Model} model
 * @param {boolean} isCompressed
 */
function drawFooter(pen, model, isCompressed) {
  const items = model.points.legend.map(([words, colour]) => ({
    words,
    colour: pen.look.ink(colour),
    bold: true,
  }));
  if (items.length) items.unshift({ words: "Colours:", colour: pen.look.text, bold: false });
  const notes = pen.shows("hint") ? ["Drag axis 1 or 2."] : [];
  if (model.allowed && pen.shows("wedges")) notes.push("Shaded: where it may lie.");
  if (isCompressed) notes.push("Long rows are drawn shorter.");
  items.push(...notes.map((words) => ({ words, colour: pen.look.text, bold: false })));
  const lineHeight = 1.2 * pen.em;
  let [x, line] = [Infinity, 0];
  const placed = items.map((item) => {
    const width = pen.measure(item.words, item);
    if (x + width > pen.width || item.words === notes[0]) [x, line] = [0, line + 1];
    const place = { ...item, x, line };
    x += width + pen.em;
    return place;
  });
  for (const each of placed) {
    const y = pen.height - (line - each.line + 0.5) * lineHeight;
    pen.text(each.words, each.x + 1, y, { ...each, room: pen.width });
  }
  return line * lineHeight;
}
