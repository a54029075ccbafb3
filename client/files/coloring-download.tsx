import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ColoringFormat } from "../../core/formats/types.ts";
import { writeColoring } from "../../core/formats/write-coloring.ts";
import type { Graph } from "../../core/graph/graph.ts";
import { SelectField } from "../ui/field.tsx";
import { Notice } from "../ui/notice.tsx";
import { saveFile } from "../ui/save-file.ts";
import { useAction } from "../ui/use-action.ts";

const FORMATS: Record<ColoringFormat, readonly [title: string, extension: string]> = {
  list: ["One color a line", "txt"],
  pairs: ["Vertex and color pairs", "txt"],
  classes: ["One color class a line", "txt"],
  dimacs: ["DIMACS solution", "sol"],
  csv: ["CSV", "csv"],
  json: ["JSON", "json"],
};

interface DownloadProps {
  /** The file's name, without its extension. */
  name: string;
  coloring: ArrayLike<number>;
  /** For its vertices' names. */
  graph?: Graph;
}

export function ColoringDownload({ name, coloring, graph }: DownloadProps): JSX.Element {
  const [format, setFormat] = useState<ColoringFormat>(graph?.names ? "csv" : "list");
  const save = useAction(async () =>
    saveFile(`${name}.${FORMATS[format][1]}`, writeColoring(coloring, format, graph)),
  );
  return (
    <form class="stack" onSubmit={save.run}>
      <div class="row bottom">
        <SelectField
          label="Download format"
          value={format}
          choices={Object.entries(FORMATS).map(([value, [title]]) => [value, title])}
          onChange={(value) => setFormat(value as ColoringFormat)}
        />
        <button type="submit" class="button">
          Download the coloring
        </button>
      </div>
      {save.error && <Notice kind="error">{save.error}</Notice>}
    </form>
  );
}
