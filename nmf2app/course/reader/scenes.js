// The scenes that a picture can name: those of the app, and the course's own.

import * as landscape from "../../scenes/landscape.js";
import * as patterns from "../../scenes/patterns.js";
import * as threeWay from "../../scenes/three_way.js";
import * as blend from "../scenes/blend.js";
import * as bound from "../scenes/bound.js";
import * as fine from "../scenes/fine.js";
import { GEOMETRY_SCENES } from "../scenes/geometry_scenes.js";
import * as mixing from "../scenes/mixing.js";
import * as networks from "../scenes/networks.js";
import * as noisyRows from "../scenes/noisy_rows.js";
import * as onePattern from "../scenes/one_pattern.js";
import * as projection from "../scenes/projection.js";
import * as squares from "../scenes/squares.js";
import * as stainLayers from "../scenes/stain_layers.js";
import * as symmetric from "../scenes/symmetric.js";
import * as tables from "../scenes/tables.js";
import * as tightCones from "../scenes/tight_cones.js";
import * as twoCosts from "../scenes/two_costs.js";
import * as twoRuns from "../scenes/two_runs.js";

export const SCENES = {
  ...GEOMETRY_SCENES,
  blend, bound, fine, landscape, mixing, networks, noisyRows, onePattern, patterns, projection, squares, stainLayers,
  symmetric, tables, threeWay, tightCones, twoCosts, twoRuns,
};
