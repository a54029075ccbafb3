const FIRST_PAINTS = ["#f08262", "#52b8c4", "#f2bd57", "#a396ec", "#8cc47a", "#ee9bc3", "#76a7f0", "#c9a27c"];
const GOLDEN_ANGLE = 137.508;
const LIGHTNESS = [0.88, 0.7, 0.8];

/** The paint for a color number. Neighbors in number are far apart in hue, and dark text reads on all. */
export function paintOf(color: number): string {
  const hue = (color * GOLDEN_ANGLE) % 360;
  return FIRST_PAINTS[color] ?? `oklch(${LIGHTNESS[color % LIGHTNESS.length]} 0.11 ${hue.toFixed(1)})`;
}

/** The paint for a color whose neighbors in number stand beside it: a sweep from red to violet, in two shades. */
export function sweepPaintOf(color: number, colors: number): string {
  return `oklch(${color % 2 === 0 ? 0.6 : 0.7} 0.16 ${25 + (285 * color) / colors})`;
}
