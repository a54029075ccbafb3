import type { JSX } from "preact";
import { useLocation } from "preact-iso";
import { runSummary } from "../run/run-summary.ts";
import { useStore } from "../ui/store.ts";

/** Keeps a run in sight, and within reach of Stop, while the visitor reads other pages. */
export function RunBar(): JSX.Element | null {
  const run = useStore(runSummary);
  const { path } = useLocation();
  if (!run || run.path === path) return null;
  return (
    <aside class="run-bar row" aria-label="Your run">
      <span class="muted">{run.paused ? "Paused" : "Running"}</span>
      <a href={run.path}>{run.text}</a>
      <button type="button" class="button" onClick={run.stop}>
        Stop
      </button>
    </aside>
  );
}
