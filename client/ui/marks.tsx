import type { JSX } from "preact";

interface MarksProps {
  record?: boolean;
  provedOptimal?: boolean;
  beatsLiterature?: boolean;
}

/** The honors that a result has earned, in words. */
export function Marks({ record, provedOptimal, beatsLiterature }: MarksProps): JSX.Element {
  return (
    <>
      {record && <span class="tag gold">★ record</span>}{" "}
      {provedOptimal && <span class="tag good">✓ optimal, proved here</span>}{" "}
      {beatsLiterature && <span class="tag gold">▼ beats the literature</span>}
    </>
  );
}
