// A handle on a straight track, drawn on a scene's canvas.

import { between, clamp } from "../../scenes/parts/geometry.js";
import { createHandle } from "../../scenes/parts/handle.js";

/** `options` are those of `createHandle`. Call the result in every frame, with the track's place. */
export function createSlider(scene, canvas, options) {
  const { min, max, colour, get = () => scene.state[options.key] } = options;
  let ends = [0, 1];
  const valueAt = ([x]) => between(min, max, (x - ends[0]) / (ends[1] - ends[0]));
  const handle = createHandle(scene, canvas, { describe: (value) => value.toFixed(2), ...options, valueAt });
  return function draw(pen, left, right, y) {
    ends = [left, right];
    const xOf = (value) => between(left, right, (clamp(value, min, max) - min) / (max - min));
    pen.line([[left, y], [right, y]], { stroke: colour ?? pen.look.neutral, thickness: 4, opacity: 0.4 });
    handle.place([xOf(get()), y]);
    return xOf;
  };
}
