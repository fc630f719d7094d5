// The scenes that a picture can name: those of the app, and the course's own.

import * as landscape from "../../scenes/landscape.js";
import * as bound from "../scenes/bound.js";
import { GEOMETRY_SCENES } from "../scenes/geometry_scenes.js";
import * as mixing from "../scenes/mixing.js";
import * as networks from "../scenes/networks.js";
import * as projection from "../scenes/projection.js";
import * as squares from "../scenes/squares.js";
import * as tables from "../scenes/tables.js";
import * as tightCones from "../scenes/tight_cones.js";
import * as twoCosts from "../scenes/two_costs.js";

export const SCENES = {
  ...GEOMETRY_SCENES,
  bound, landscape, mixing, networks, projection, squares, tables, tightCones, twoCosts,
};
