/** One moment of a run. */
export interface Sample {
  readonly seconds: number;
  readonly colors: number;
  readonly conflicts: number | null;
}

const MOST_SAMPLES = 600;

/** Adds a sample. A long run's samples are thinned, but never those at which the colors fell. */
export function withSample(samples: readonly Sample[], sample: Sample): readonly Sample[] {
  const all = [...samples, sample];
  if (all.length <= MOST_SAMPLES) return all;
  const gap = (2 * sample.seconds) / MOST_SAMPLES;
  let kept = all[0];
  return all.filter((each, at) => {
    const keep =
      at === 0 || each === sample || each.colors !== kept.colors || each.seconds - kept.seconds >= gap;
    if (keep) kept = each;
    return keep;
  });
}
