/**
 * How many vertices must change class to turn one coloring into the other, whatever the labels.
 * Classes are matched greedily, largest overlap first: exact for near copies, else an upper bound.
 * Both colorings use colors below `colors`.
 */
export function partitionDistance(a: ArrayLike<number>, b: ArrayLike<number>, colors: number): number {
  const overlap = new Uint32Array(colors * colors);
  const pairs: number[] = [];
  for (let vertex = 0; vertex < a.length; vertex++) {
    const pair = a[vertex] * colors + b[vertex];
    if (overlap[pair]++ === 0) pairs.push(pair);
  }
  pairs.sort((x, y) => overlap[y] - overlap[x]);
  const matchedInA = new Uint8Array(colors);
  const matchedInB = new Uint8Array(colors);
  let kept = 0;
  for (const pair of pairs) {
    const classOfA = Math.floor(pair / colors);
    const classOfB = pair % colors;
    if (matchedInA[classOfA] || matchedInB[classOfB]) continue;
    matchedInA[classOfA] = matchedInB[classOfB] = 1;
    kept += overlap[pair];
  }
  return a.length - kept;
}
