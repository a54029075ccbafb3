const GOLDEN_ANGLE = 137.508;
const LIGHTNESS = [0.72, 0.76, 0.83, 0.68];

/** The paint for a color number. Neighbors in number are far apart in hue, and dark text reads on all. */
export function paintOf(color: number): string {
  const hue = (38 + color * GOLDEN_ANGLE) % 360;
  return `oklch(${LIGHTNESS[color % LIGHTNESS.length]} 0.135 ${hue.toFixed(1)})`;
}
