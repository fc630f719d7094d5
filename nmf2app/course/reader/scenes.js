// The scenes that a picture can name: those of the app, and the course's own.

import * as dial from "../../scenes/dial.js";
import * as landscape from "../../scenes/landscape.js";
import * as objective from "../../scenes/objective.js";
import * as steps from "../../scenes/qdr_steps.js";
import * as staircase from "../../scenes/staircase.js";
import * as axes from "../scenes/axes.js";
import * as bound from "../scenes/bound.js";
import * as mixing from "../scenes/mixing.js";
import * as networks from "../scenes/networks.js";
import * as pair from "../scenes/pair.js";
import * as projection from "../scenes/projection.js";
import * as recipe from "../scenes/recipe.js";
import * as room from "../scenes/room.js";
import * as squares from "../scenes/squares.js";
import * as tables from "../scenes/tables.js";
import * as tightCones from "../scenes/tight_cones.js";
import * as triangle from "../scenes/triangle.js";
import * as twoCosts from "../scenes/two_costs.js";
import * as waves from "../scenes/waves.js";

export const SCENES = {
  axes, bound, dial, landscape, mixing, networks, objective, pair, projection, recipe, room, squares, staircase, steps, tables,
  tightCones, triangle, twoCosts, waves,
};
