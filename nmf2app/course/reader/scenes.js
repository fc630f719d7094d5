// The scenes that a picture can name: those of the app, and the course's own.

import * as dial from "../../scenes/dial.js";
import * as landscape from "../../scenes/landscape.js";
import * as objective from "../../scenes/objective.js";
import * as overview from "../../scenes/overview.js";
import * as patterns from "../../scenes/patterns.js";
import * as steps from "../../scenes/qdr_steps.js";
import * as staircase from "../../scenes/staircase.js";
import * as threeWay from "../../scenes/three_way.js";
import * as axes from "../scenes/axes.js";
import * as blend from "../scenes/blend.js";
import * as bound from "../scenes/bound.js";
import * as breakpoints from "../scenes/breakpoints.js";
import * as counts from "../scenes/counts.js";
import * as fine from "../scenes/fine.js";
import * as heights from "../scenes/heights.js";
import * as layers from "../scenes/layers.js";
import * as mixing from "../scenes/mixing.js";
import * as networks from "../scenes/networks.js";
import * as noisyRows from "../scenes/noisy_rows.js";
import * as nudge from "../scenes/nudge.js";
import * as onePattern from "../scenes/one_pattern.js";
import * as pair from "../scenes/pair.js";
import * as patternArrow from "../scenes/pattern_arrow.js";
import * as projection from "../scenes/projection.js";
import * as recipe from "../scenes/recipe.js";
import * as room from "../scenes/room.js";
import * as squares from "../scenes/squares.js";
import * as stainLayers from "../scenes/stain_layers.js";
import * as symmetric from "../scenes/symmetric.js";
import * as tables from "../scenes/tables.js";
import * as tightCones from "../scenes/tight_cones.js";
import * as triangle from "../scenes/triangle.js";
import * as twoCosts from "../scenes/two_costs.js";
import * as twoRuns from "../scenes/two_runs.js";
import * as waves from "../scenes/waves.js";

export const SCENES = {
  axes, blend, bound, breakpoints, counts, dial, fine, heights, landscape, layers, mixing, networks, noisyRows, nudge,
  objective, onePattern, overview, pair, patternArrow, patterns, projection, recipe, room, squares, stainLayers, staircase,
  steps, symmetric, tables, threeWay, tightCones, triangle, twoCosts, twoRuns, waves,
};
