import "uplot/dist/uPlot.min.css";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { onSchemeChange } from "../ui/color-scheme.ts";
import { formatSeconds } from "../ui/format.ts";
import { chartOptions, LINES } from "./chart-options.ts";
import type { Sample } from "./samples.ts";

interface ChartProps {
  samples: readonly Sample[];
  boardBest: number | null;
  literatureBest: number | null;
}

/** Colors and conflicts over time, against the board's best and the literature's. */
export function Chart({ samples, boardBest, literatureBest }: ChartProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);

  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const chart = new uPlot(
      chartOptions(element.clientWidth, element.clientHeight),
      [[], [], [], [], []],
      element,
    );
    plot.current = chart;
    const resizes = new ResizeObserver(() =>
      chart.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    resizes.observe(element);
    const unsubscribe = onSchemeChange(() => chart.redraw(true, true));
    return () => {
      unsubscribe();
      resizes.disconnect();
      chart.destroy();
    };
  }, []);

  useEffect(() => {
    if (samples.length === 0) return;
    // The lines reach across the whole chart, also for a run that ended within a second.
    const last = samples[samples.length - 1];
    const shown = [
      { ...samples[0], seconds: 0 },
      ...samples,
      { ...last, seconds: Math.max(1, last.seconds) },
    ];
    plot.current?.setData([
      shown.map((sample) => sample.seconds),
      shown.map((sample) => sample.conflicts),
      shown.map(() => boardBest),
      shown.map(() => literatureBest),
      shown.map((sample) => sample.colors),
    ]);
  }, [samples, boardBest, literatureBest]);

  const last = samples.at(-1);
  const summary = last
    ? `The colors went from ${samples[0].colors} to ${last.colors} in ${formatSeconds(last.seconds)}`
    : "No coloring yet";
  const labels = [
    samples.some((sample) => sample.conflicts !== null) && "Conflicts at one color fewer",
    boardBest !== null && `Board's best before this run: ${boardBest}`,
    literatureBest !== null && `Reported in the literature: ${literatureBest}`,
    "Colors",
  ];
  const legend = LINES.map((line, at) => ({ ...line, label: labels[at] })).filter((line) => line.label);
  return (
    <figure class="stack">
      <div class="chart" ref={frame} role="img" aria-label={summary} />
      <figcaption>
        <ul class="legend">
          {legend.reverse().map(({ label, paint, width, dash }) => (
            <li key={paint}>
              <svg width="26" height="6" aria-hidden="true">
                <path
                  d="M0 3h26"
                  stroke={`var(${paint})`}
                  stroke-width={width}
                  stroke-dasharray={dash.join(" ") || "none"}
                />
              </svg>
              {label}
            </li>
          ))}
        </ul>
      </figcaption>
    </figure>
  );
}
