// The sentence under the dial. It is only ever set as text, never as HTML.

const degreesText = (angle, digits = 1) => `${toDegrees(angle).toFixed(digits).replace("-", "−")}°`;
const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

function numberText(value) {
  const rounded = Number(value.toPrecision(4));
  return (Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded)).replace("-", "−");
}

function pairSentence(pair) {
  const { rows, columns } = pair.source;
  const value = entry(pair.source, pair.rows, pair.columns);
  const apart = degreesText(Math.abs(rows.angles[pair.rows] - columns.angles[pair.columns]));
  const outcome = value ? `${value < 0 ? "negative" : "positive"} (${numberText(value)})` : "zero";
  return `‘${rows.labels[pair.rows]}’ and ‘${columns.labels[pair.columns]}’ are ${apart} apart, so that entry is ${outcome}.`;
}

function statusSentence(scene, snapped) {
  if (scene.hover?.source) return pairSentence(scene.hover);
  if (scene.hover) {
    const { side, index } = scene.hover;
    const { labels, angles, lengths } = scene.placed[side];
    const kind = side === "rows" ? "Row" : "Column";
    return `${kind} ‘${labels[index]}’ points at ${degreesText(angles[index])}, with length ${numberText(lengths[index])}.`;
  }
  if (snapped) return snapped;
  const advice = !scene.sandbox
    ? "Drag θ₁ and θ₂: points outside their cone are pulled onto it. Make that cost as low as you can."
    : scene.negatives
      ? "Drag the points until no row is over 90° from a column."
      : "No pair is further, so this matrix is nonnegative.";
  return `${pairSentence(scene.pair)} ${advice}`;
}

function snapSentence(theta, total, best, lowest) {
  const least = lowest[0] + lowest[1];
  const off = theta.map((angle, k) => degreesText(Math.abs(angle - best[k])));
  const above = 100 * (total / least - 1);
  const score =
    total <= least * (1 + 1e-9)
      ? "You were at the minimum already."
      : least > 0
        ? `Your cost was ${Number(above.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 })} % above the minimum, with θ₁ off by ${off[0]} and θ₂ by ${off[1]}.`
        : `Your cost was ${numberText(total)}, and the minimum is 0.`;
  return `${score} QDR picks θ₁ = ${degreesText(best[0])} and θ₂ = ${degreesText(best[1])}.`;
}
