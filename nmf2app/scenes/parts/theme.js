// The colours that every picture shares, and what a scene takes from the page around it.

/** The same values as in nmf2app/figures/style.py. Each works on light and on dark. */
export const COLOURS = {
  rows: "#2b83d6",
  columns: "#d98200",
  violation: "#dd3377",
  components: ["#00a08a", "#9470e0"],
  neutral: "#858a94",
  positive: "#6f80b8",
};

export const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** The colours, with the text colour, font and font size (`em`) that `element` inherits. */
export function lookOf(element) {
  const styles = getComputedStyle(element);
  const text = styles.color.match(/[\d.]+/g).slice(0, 3).map(Number);
  const dark = text[0] + text[1] + text[2] > 384;
  return {
    ...COLOURS,
    dark,
    text: styles.color,
    background: styles.getPropertyValue("--scene-background").trim() || (dark ? "#0e1117" : "#ffffff"),
    font: styles.fontFamily,
    em: parseFloat(styles.fontSize),
    /** A colour moved towards that of the text, so that words in it can be read. */
    ink: (hex) => `rgb(${channels(hex).map((value, k) => Math.round(0.68 * value + 0.32 * text[k]))})`,
  };
}
