// @ts-check
// The scenes of the lessons on arrows, axes and their repair, by the names that pictures give them.

import * as dial from "../../scenes/dial.js";
import * as objective from "../../scenes/objective.js";
import * as steps from "../../scenes/qdr_steps.js";
import * as staircase from "../../scenes/staircase.js";
import * as axes from "./axes.js";
import * as breakpoints from "./breakpoints.js";
import * as counts from "./counts.js";
import * as heights from "./heights.js";
import * as layers from "./layers.js";
import * as nudge from "./nudge.js";
import * as pair from "./pair.js";
import * as patternArrow from "./pattern_arrow.js";
import * as recipe from "./recipe.js";
import * as room from "./room.js";
import * as triangle from "./triangle.js";
import * as waves from "./waves.js";

export const GEOMETRY_SCENES = {
  axes,
  breakpoints,
  counts,
  dial,
  heights,
  layers,
  nudge,
  objective,
  pair,
  patternArrow,
  recipe,
  room,
  staircase,
  steps,
  triangle,
  waves,
};
