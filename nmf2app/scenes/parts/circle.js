// The half circle on which rows and columns are arrows. Angles are in radians.

import { SUBSCRIPTS, degreesText } from "./caption.js";
import { RIGHT, SIDES, TOLERANCE, between, bothSides, byAngle, cones, longestOf, signOf, toDegrees } from "./geometry.js";
import { pointsAlong } from "./pen.js";

const CROWDED = 60;
const FAINTEST_SHAFT = 0.4;
// Where the arcs of θ₁ and θ₂ lie, as shares of the radius.
const PAIR_REACH = [0.22, 0.48];
// Half the height, in em, of the band that is kept clear for a cone's name.
const NAME_BAND = 0.5;
// The places along its cone that a name tries, from the middle outwards.
const NAME_PLACES = [8, 9, 7, 10, 6, 11, 5, 12, 4, 13, 3, 14, 2, 15, 1, 16, 0].map((place) => place / 16);
// The places that an edge's name tries, in em: how far short of the edge's end, and how far to its side.
const EDGE_NAME_PLACES = [0.9, 0, -0.8, 1.8, 2.7].flatMap((short) => [0.8, 1.5].map((aside) => [short, aside]));

/** The half circle that fits the pen's canvas. `top`, `labelRoom` and `labelGap` are in em. */
export function halfCircle(pen, { top = 0, labelRoom = 6, labelGap = 1.3 } = {}) {
  const { look, em } = pen;
  const left = 2.5 * em;
  const radius = Math.max(20, Math.min((pen.height - (top + 2.4) * em) / 2, pen.width - left - labelRoom * em));
  const x = left + Math.max(0, (pen.width - left - radius - (labelRoom + 2) * em) / 2);
  const y = (pen.height + top * em) / 2;
  const centre = [x, y];
  // The columns' cone is shorter, so that both cones and both names show where they overlap.
  const coneReach = { rows: 1, columns: Math.max(0.6, 1 - (1.9 * em) / radius) };
  const at = (angle, reach = 1) => [x + reach * radius * Math.cos(angle), y - reach * radius * Math.sin(angle)];
  // What has been drawn that can be pointed at.
  const targets = [];
  const edgeAngles = [];
  // Names avoid the arrows, and the lines that lead to labels avoid the names. So all wait for `arrows`.
  const [namedCones, namedEdges, leaders] = [[], [], []];
  // Points on the moves and on the pairs' names, which other names keep clear of.
  const [movePoints, pairNamePoints] = [[], []];

  function arc(low, high, reach, style) {
    pen.paint((path) => path.arc(x, y, reach * radius, -Math.max(low, high), -Math.min(low, high)), style);
  }

  function wedge(low, high, reach, style) {
    pen.paint((path) => {
      path.moveTo(x, y);
      path.arc(x, y, reach * radius, -high, -low);
    }, style);
  }

  const ray = (angle, style, reach = 1) => pen.line([centre, at(angle, reach)], style);

  function outline() {
    arc(-RIGHT, RIGHT, 1, { stroke: look.neutral, opacity: 0.6 });
    pen.lines([[at(RIGHT), at(-RIGHT)], [centre, at(0)]], { stroke: look.neutral, opacity: 0.45, dash: [2, 4] });
    for (const end of [-RIGHT, RIGHT]) pen.text(degreesText(end, 0), x - 0.4 * em, at(end)[1], { align: "right" });
  }

  /** Words that bend along the circle, centred on `angle`. */
  function curvedText(words, angle, reach, style) {
    const turnOf = (letters) => pen.measure(letters, style) / (reach * radius);
    // Low on the circle they run the other way, so that they are not upside down.
    const direction = angle < -RIGHT / 3 ? -1 : 1;
    [...words].forEach((letter, k) => {
      const place = angle + direction * (turnOf(words) / 2 - turnOf(words.slice(0, k)) - turnOf(letter) / 2);
      pen.text(letter, ...at(place, reach), { ...style, align: "center", turn: place - direction * RIGHT });
    });
  }

  /** The cone of one side. `arrows` writes its name. */
  function cone(side, [low, high], { reach = coneReach[side], name = `${side}’ cone`, fill = look[side] } = {}) {
    wedge(low, high, reach, { fill, opacity: look.dark ? 0.2 : 0.14 });
    if (name) namedCones.push({ side, low, high, reach, name, isBand: !fill, opacity: pen.context.globalAlpha });
  }

  /** A cone's name goes inside its rim, if there is room, where it is clearest of tips, edges and stems. */
  function placeOfName({ low, high, reach, name, isBand }, points) {
    const ends = points.map(([px, py]) => ({ angle: Math.atan2(y - py, px - x), distance: Math.hypot(px - x, py - y) }));
    // Only the inner cone's name may move inwards, or the two names could meet. A band's name stays on it.
    const places = (reach < 1 && !isBand ? [1.05, 2.1, 3.15] : [1.05]).flatMap((inset) => {
      const distance = reach * radius - inset * em;
      const half = (pen.measure(name, { bold: true }) / 2 + 0.3 * em) / distance;
      if (distance <= 0 || 2 * half > high - low) return [];
      return NAME_PLACES.map((share) => {
        const angle = between(low + half, high - half, share);
        const passing = ends.filter((tip) => Math.abs(tip.angle - angle) < half);
        const covered = passing.filter((tip) => Math.abs(tip.distance - distance) < 0.8 * em).length;
        const crossed = passing.filter((tip) => tip.distance > distance).length;
        const edgeCount = edgeAngles.filter((edge) => Math.abs(edge - angle) < half - TOLERANCE).length;
        return { angle, half, distance, covered, edgeCount, crossed };
      });
    });
    return places.sort((a, b) => a.covered - b.covered || a.edgeCount - b.edgeCount || a.crossed - b.crossed)[0];
  }

  /** Write the cones' names. The result is the canvas without them, as a path to clip lines to. */
  function nameCones(points) {
    const clear = new Path2D();
    clear.rect(0, 0, pen.width, pen.height);
    for (const named of namedCones.splice(0)) {
      const place = placeOfName(named, [...points, ...pairNamePoints]);
      if (!place) continue;
      const { angle, half, distance } = place;
      const style = { bold: true, colour: look.ink(look[named.side]) };
      pen.faded(named.opacity / pen.context.globalAlpha, () => curvedText(named.name, angle, distance / radius, style));
      const band = new Path2D();
      band.arc(x, y, distance + NAME_BAND * em, -angle - half, half - angle);
      band.arc(x, y, Math.max(0, distance - NAME_BAND * em), half - angle, -angle - half, true);
      clear.addPath(band);
    }
    return clear;
  }

  /** The mark of a right angle, between `upper` and the direction 90° below it. */
  function rightAngle(upper, corner) {
    pen.line([at(upper, corner), at(upper - RIGHT / 2, Math.SQRT2 * corner), at(upper - RIGHT, corner)], { stroke: look.text, thickness: 1.3 });
  }

  /**
   * The right angle that θ₁ (which = 0) or θ₂ sets. It joins the upper edge of one cone, which is
   * pattern 1, to the lower edge of the other, which is pattern 2. An edge of the columns' cone is dashed.
   */
  function edges(which, theta, corner = 0.07 + 0.04 * which) {
    edgeAngles.push(theta, theta - RIGHT);
    [SIDES[1 - which], SIDES[which]].forEach((side, pattern) => {
      const style = { stroke: look.components[pattern], thickness: 3, dash: side === "columns" ? [8, 4] : [] };
      ray(theta - pattern * RIGHT, style, coneReach[side]);
    });
    rightAngle(theta, corner);
  }

  /** Both cones and their edges, as the parts "row-cone", "column-cone", "theta1" and "theta2". */
  function bothCones(thetas, opacity = 1) {
    for (const side of SIDES) pen.part(`${side.slice(0, -1)}-cone`, () => cone(side, cones(thetas)[side]), opacity);
    thetas.forEach((theta, which) => pen.part(`theta${which + 1}`, () => edges(which, theta), opacity));
  }

  /**
   * The same parts, spelt out: each cone is a band along its rim, and a named arc joins the arms of each right angle.
   * Arrows would cross the arcs and their names, so among arrows a right angle has only its mark.
   */
  function pairedCones(thetas) {
    const depth = 1 - coneReach.columns;
    for (const side of SIDES) {
      const [low, high] = cones(thetas)[side];
      pen.part(`${side.slice(0, -1)}-cone`, () => {
        cone(side, [low, high], { fill: null });
        arc(low, high, coneReach[side] - depth / 2, { stroke: look[side], thickness: (16 * depth * radius) / em, opacity: 0.22 });
      });
    }
    thetas.forEach((theta, which) => {
      const [name, reach] = [`θ${SUBSCRIPTS[which]}`, PAIR_REACH[which]];
      const style = { bold: true, halo: true, size: 1 };
      pen.part(`theta${which + 1}`, () => {
        const [endX, endY] = at(theta - RIGHT, 1.02);
        pen.text(`${name} − 90°`, endX + 0.2 * em, endY + 0.5 * em, style);
        if (SIDES.some(pen.shows)) return edges(which, theta);
        edges(which, theta, 0);
        arc(theta - RIGHT, theta, reach, { stroke: look.text, thickness: 2 });
        pen.markers("rows", [at(theta, reach), at(theta - RIGHT, reach)], 4, { fill: look.text });
        const [middleX, middleY] = at(theta - RIGHT / 2, reach);
        const [start, width] = [middleX + 0.3 * em, pen.measure(`pair ${name}`, style)];
        pen.text(`pair ${name}`, start, middleY, style);
        for (const height of [middleY - em / 2, middleY + em / 2]) pairNamePoints.push(...pointsAlong([[start, height], [start + width, height]]));
      });
    });
  }

  /** The names of the two upper edges, for a picture in which no handle carries them. `arrows` writes them. */
  function edgeNames(thetas, opacity = 1) {
    thetas.forEach((theta, which) => {
      // Each name stays on the side that faces away from the other edge.
      const way = theta > thetas[1 - which] || (theta === thetas[1 - which] && !which) ? 1 : -1;
      const places = EDGE_NAME_PLACES.flatMap(([short, aside]) => {
        const distance = coneReach[SIDES[1 - which]] * radius - short * em;
        return distance > em && distance < radius - 0.8 * em ? [at(theta + (way * aside * em) / distance, distance / radius)] : [];
      });
      if (places.length) namedEdges.push({ which, places, opacity });
    });
  }

  /** Write each edge's name at the first of its places that covers the fewest points. */
  function nameEdges(points) {
    for (const { which, places, opacity } of namedEdges.splice(0)) {
      const counts = places.map(([px, py]) => points.filter((point) => Math.hypot(point[0] - px, point[1] - py) < em).length);
      const style = { align: "center", bold: true, size: 1, halo: true };
      pen.part(`theta${which + 1}`, () => pen.text(`θ${SUBSCRIPTS[which]}`, ...places[counts.indexOf(Math.min(...counts))], style), opacity);
    }
  }

  /** Where the arrows end: on the rim at trueLengths = 0, and to scale with `longest` at 1. */
  function tips(sides, trueLengths = 0, longest = longestOf(sides)) {
    return (side, k) => at(sides[side].angles[k], between(1, sides[side].lengths[k] / longest, trueLengths));
  }

  const isCrowded = (sides) => sides.rows.angles.length + sides.columns.angles.length > CROWDED;

  /**
   * The arrows, as the parts "rows" and "columns". `colourOf(side, k)` may give one another colour,
   * and `stems` is the opacity of their shafts. Of very many arrows only the tips are drawn, as
   * discs and diamonds. Without `heads`, a few arrows end in those markers too.
   */
  function arrows(sides, { tip = tips(sides), mark = {}, stems = 0.75, heads = true, colourOf = () => null, opacityOf = () => 1 } = {}) {
    const crowded = isCrowded(sides);
    const drawn = bothSides((side) => sides[side].lengths.flatMap((length, k) => (length > 0 && pen.shows(side) ? [{ side, k, point: tip(side, k) }] : [])));
    const ends = crowded ? [] : [...drawn.rows, ...drawn.columns].map(({ point }) => point);
    const clear = nameCones(ends);

    function aroundNames(draw) {
      pen.context.save();
      pen.context.clip(clear, "evenodd");
      draw();
      pen.context.restore();
    }

    function drawArrow(side, k, point) {
      const [colour, isMarked] = [colourOf(side, k) ?? look[side], mark[side] === k];
      const size = (crowded ? 3 : 6) * (side === "rows" ? 1 : 0.85);
      if (isMarked && heads) return aroundNames(() => pen.arrow(centre, point, { stroke: colour, thickness: 3.5, side }));
      if (isMarked || !crowded) {
        const shaft = isMarked ? { thickness: 3 } : { thickness: 1.5, opacity: Math.max(stems, FAINTEST_SHAFT) };
        aroundNames(() => pen.line([centre, point], { stroke: colour, ...shaft }));
      }
      if (heads && !crowded) pen.head(side, centre, point, 12, { stroke: colour });
      else pen.marker(side, point, size, { fill: colour, stroke: crowded ? null : look.background });
    }

    for (const { lines, opacity } of leaders.splice(0)) {
      const dotted = { stroke: look.neutral, opacity: (0.7 * opacity) / pen.context.globalAlpha, dash: [1, 4] };
      aroundNames(() => pen.lines(lines, dotted));
    }
    // A row that is marked alone goes over the columns, which could hide it.
    for (const side of mark.rows !== undefined && mark.columns === undefined ? SIDES.toReversed() : SIDES) {
      pen.part(side, () => {
        const markedLast = drawn[side].toSorted((a, b) => (a.k === mark[side]) - (b.k === mark[side]));
        for (const { k, point } of markedLast) drawArrow(side, k, point);
        targets.push(...drawn[side]);
      }, opacityOf(side));
    }
    nameEdges([...ends, ...movePoints]);
  }

  /** Where each arrow that moved was before, and a line to where it is now: the part "moves". */
  function moves(sides, from, to) {
    const crowded = isCrowded(sides);
    pen.part("moves", () => {
      for (const side of SIDES) {
        const paths = sides[side].angles.map((_, k) => [from(side, k), to(side, k)]);
        const moved = paths.filter(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]) > TOLERANCE * radius);
        pen.lines(moved, { stroke: look.violation, thickness: crowded ? 0.6 : 2.2 });
        if (!crowded) movePoints.push(...moved.flatMap(pointsAlong));
        pen.markers(side, moved.map(([start]) => start), crowded ? 2.5 : 3.5, { stroke: look[side], thickness: crowded ? 1 : 1.5 });
      }
    });
  }

  /** The angle between a row and a column: the part "pair". */
  function pair(sides, chosen) {
    const [psi, phi] = SIDES.map((side) => sides[side].angles[chosen[side]]);
    const negative = signOf(psi, phi) < 0;
    const stroke = negative ? look.violation : look.text;
    pen.part("pair", () => {
      wedge(Math.min(psi, phi), Math.max(psi, phi), 0.2, { fill: stroke, opacity: 0.12 });
      arc(psi, phi, 0.2, { stroke, thickness: 2 });
      const colour = negative ? look.ink(stroke) : stroke;
      pen.text(degreesText(Math.abs(psi - phi), 0), ...at((psi + phi) / 2, 0.23), { bold: true, size: 1, halo: true, colour });
    });
  }

  /** The part "labels": all names if they fit and `few` is not set, else the extreme and the marked ones. `plain` ones have no colour. Call it before `arrows`. */
  function labels(sides, { tip = tips(sides), mark = {}, plain = false, few = false } = {}) {
    const gap = 1.1 * em;
    const [highest, lowest] = [(top + 0.6) * em, pen.height - 0.6 * em];
    const fits = !few && (sides.rows.angles.length + sides.columns.angles.length) * gap <= lowest - highest;
    const items = SIDES.filter((side) => pen.shows(side))
      .flatMap((side) => {
        const order = byAngle(sides[side]).filter((k) => sides[side].lengths[k] > 0);
        const chosen = fits || !order.length ? order : new Set([order[0], order.at(-1), mark[side] ?? order[0]]);
        return [...chosen].map((k) => ({ side, k, angle: sides[side].angles[k] }));
      })
      .sort((a, b) => b.angle - a.angle);
    const heights = spread(items.map(({ angle }) => at(angle, 1 + em / radius)[1]), gap, highest, lowest);
    pen.part("labels", () => {
      const names = items.map(({ side, k }) => sides[side].labels[k]);
      const lines = items.map(({ side, k, angle }, place) => {
        const height = heights[place];
        const outside = Math.sqrt(Math.max(0, (radius + labelGap * em) ** 2 - (height - y) ** 2));
        const start = Math.max(x + outside, at(angle)[0] + (labelGap - 0.4) * em);
        const style = { bold: mark[side] === k, room: pen.width - start, colour: plain ? look.text : look.ink(look[side]) };
        pen.text(pen.fittedTogether(names, style.room, style)[place], start, height, style);
        targets.push({ side, k, point: [start + em, height] }, { side, k, point: [start + 2.5 * em, height] });
        return [tip(side, k), at(angle), [start - 3, height]];
      });
      leaders.push({ lines, opacity: pen.context.globalAlpha });
    });
  }

  /** The arrow or name nearest to a point, as {rows: index} or {columns: index}, or null. */
  function markAt([px, py], reach) {
    let [found, nearest] = [null, reach];
    for (const { side, k, point } of targets) {
      const distance = Math.hypot(point[0] - px, point[1] - py);
      if (distance < nearest) [found, nearest] = [{ [side]: k }, distance];
    }
    return found;
  }

  const degreesAt = ([px, py]) => toDegrees(Math.atan2(y - py, px - x));

  return { centre, radius, at, degreesAt, markAt, tips, outline, arc, wedge, ray, cone, rightAngle, edges, bothCones, pairedCones, edgeNames, arrows, moves, pair, labels };
}

/** Move ascending positions as little as possible, so that they lie `gap` apart within the limits. */
export function spread(wanted, gap, low, high) {
  const blocks = [];
  wanted.forEach((position, k) => {
    let block = { mean: position - k * gap, count: 1 };
    while (blocks.length && blocks.at(-1).mean > block.mean) {
      const { mean, count } = blocks.pop();
      block = { mean: (mean * count + block.mean * block.count) / (count + block.count), count: count + block.count };
    }
    blocks.push(block);
  });
  const limit = high - (wanted.length - 1) * gap;
  return blocks.flatMap(({ mean, count }) => Array(count).fill(Math.max(low, Math.min(limit, mean)))).map((base, k) => base + k * gap);
}

/** The HTML of a key to the colours of rows and columns. */
export const SIDE_KEY = `<span class="aside" data-part="key">
  <b class="rows">Rows Ψ are blue</b>, and <b class="columns">columns Φ are orange</b>.
</span>`;
