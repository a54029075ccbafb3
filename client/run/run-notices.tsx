import type { JSX } from "preact";
import { asSentence } from "../ui/format.ts";
import { Notice } from "../ui/notice.tsx";
import type { RunState } from "./run-state.ts";

/** All that went otherwise than the visitor might expect. */
export function RunNotices({ state }: { state: RunState }): JSX.Element {
  const { adapter, job, warnings, outage, error, ending } = state;
  const passedOver = adapter && "software" in adapter && adapter.software && job.options.backend !== "gpu";
  return (
    <>
      {error && <Notice kind="error">{asSentence(error)}</Notice>}
      {adapter && "missing" in adapter && (
        <Notice kind="note">This runs on your CPU. {asSentence(adapter.missing)}</Notice>
      )}
      {passedOver && (
        <Notice kind="note">
          This browser's WebGPU is emulated in software, so this runs on your CPU, which is faster.
        </Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} kind="warning">
          {asSentence(warning)}
        </Notice>
      ))}
      {outage && (
        <Notice kind="warning">Waiting for the server to hand out work. {asSentence(outage)}</Notice>
      )}
      {ending === "nothing-left" && (
        <Notice kind="success">Nothing is left to improve: it is all proved optimal.</Notice>
      )}
    </>
  );
}
