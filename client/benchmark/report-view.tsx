import type { JSX } from "preact";
import {
  type BenchReport,
  notesOf,
  reportToJson,
  reportToMarkdown,
  tableOf,
} from "../../core/bench/report.ts";
import { CopyButton } from "../ui/copy-button.tsx";
import { saveFile } from "../ui/save-file.ts";
import { type Column, Table } from "../ui/table.tsx";

export function ReportView({ report }: { report: BenchReport }): JSX.Element {
  const { header, rows } = tableOf(report);
  const columns = header.map(
    (title, at): Column<string[]> => ({ title, cell: (row) => row[at].replace(/ s$/, "\u00a0s") }),
  );
  const markdown = reportToMarkdown(report);
  return (
    <section class="stack" aria-labelledby="results">
      <div class="spread">
        <h2 id="results">Results</h2>
        <div class="row">
          <CopyButton text={markdown} label="Copy Markdown" />
          <button type="button" class="button" onClick={() => saveFile("chromant-bench.md", markdown)}>
            Download Markdown
          </button>
          <button
            type="button"
            class="button"
            onClick={() => saveFile("chromant-bench.json", reportToJson(report))}
          >
            Download JSON
          </button>
        </div>
      </div>
      {rows.length > 0 && <Table label="Colors and times" columns={columns} rows={rows} />}
      {notesOf(report).map((note) => (
        <p key={note} class="small muted">
          {note}
        </p>
      ))}
    </section>
  );
}
