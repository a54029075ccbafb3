import uPlot from "uplot";
import { formatCompact, formatSeconds } from "../ui/format.ts";

/** The chart's lines, in the order of its data. Each has a dash of its own, so none is told by color alone. */
export const LINES = [
  { scale: "conflicts", paint: "--link", width: 1, dash: [] },
  { scale: "colors", paint: "--ink", width: 1.5, dash: [8, 5] },
  { scale: "colors", paint: "--good", width: 2, dash: [2, 4] },
  { scale: "colors", paint: "--accent", width: 3, dash: [] },
];

const WHOLE_STEPS = [
  1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 50_000, 200_000, 1_000_000,
];

/** Read at each draw, so the chart follows a change between light and dark. */
function themed(variable: string): () => string {
  return () => getComputedStyle(document.body).getPropertyValue(variable);
}

export function chartOptions(width: number, height: number): uPlot.Options {
  const font = `12px ${themed("--text")()}`;
  const axis: uPlot.Axis = {
    values: (_, marks) => marks.map(formatCompact),
    stroke: themed("--muted"),
    font,
    labelFont: font,
    labelSize: 16,
    ticks: { show: false },
  };
  const grid = { stroke: themed("--line"), width: 1 };
  return {
    width,
    height,
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (_, _least, most) => [0, Math.max(1, most)] },
      colors: { range: (_, least, most) => [Math.max(0, least - 1), most + 1] },
      conflicts: {
        range: (_, _least, most) => (most === null ? [null, null] : [0, Math.max(4, most * 1.1)]),
      },
    },
    axes: [
      {
        ...axis,
        size: 30,
        grid: { show: false },
        incrs: [0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 86_400],
        values: (_, marks) => marks.map((mark) => (mark < 60 ? `${mark} s` : formatSeconds(mark))),
      },
      { ...axis, scale: "colors", label: "colors", size: 36, grid, incrs: WHOLE_STEPS },
      {
        ...axis,
        scale: "conflicts",
        label: "conflicts",
        size: 40,
        side: 1,
        grid: { show: false },
        incrs: WHOLE_STEPS,
      },
    ],
    series: [
      {},
      ...LINES.map(({ scale, paint, width, dash }) => ({
        scale,
        width,
        dash: dash.map((length) => length * devicePixelRatio),
        stroke: themed(paint),
        fill: scale === "conflicts" ? themed("--link-wash") : undefined,
        spanGaps: true,
        points: { show: false },
        paths: scale === "colors" ? uPlot.paths.stepped?.({ align: 1 }) : undefined,
      })),
    ],
  };
}
