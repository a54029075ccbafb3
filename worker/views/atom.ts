import { html } from "hono/html";
import type { RecordEntry } from "../../core/api/schemas.ts";

// Hono's `html` escapes every value in a way that is right for XML too.
type Markup = ReturnType<typeof html>;

function summaryOf({ previous, beatsLiterature, algorithm, device }: RecordEntry): string {
  const reported = [algorithm, device].filter(Boolean).join(" on ");
  return [
    previous === null ? "The first verified entry." : `The record was ${previous} colors.`,
    beatsLiterature && "It beats the best figure that the literature reports.",
    reported && `Self-reported: ${reported}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function entry(record: RecordEntry, site: string): Markup {
  return html`
  <entry>
    <id>urn:chromant:coloring:${record.id}</id>
    <title>${record.instance}: ${record.colors} colors, by ${record.contributor}</title>
    <link href="${site}/coloring/${record.id}"/>
    <updated>${record.submittedAt}</updated>
    <author><name>${record.contributor}</name></author>
    <summary>${summaryOf(record)}</summary>
  </entry>`;
}

/** An Atom feed (RFC 4287) of records, which come newest first. */
export async function recordsFeed(records: readonly RecordEntry[], site: string): Promise<string> {
  return String(
    await html`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>${site}/api/v1/records.atom</id>
  <title>Chromant records</title>
  <link href="${site}/"/>
  <link rel="self" href="${site}/api/v1/records.atom"/>
  <updated>${records[0]?.submittedAt ?? "1970-01-01T00:00:00.000Z"}</updated>
  <author><name>Chromant</name></author>${records.map((record) => entry(record, site))}
</feed>
`,
  );
}
