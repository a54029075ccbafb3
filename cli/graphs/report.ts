import { CATALOG } from "../../core/catalog/catalog.ts";
import { counted } from "../../core/formats/text/wording.ts";
import { status, warn } from "../io/status-line.ts";
import { INSTALL_ADVICE, isAvailable, storeFolder } from "./store.ts";
import type { Tally } from "./tally.ts";

const NAMES_SHOWN = 3;

function availability(): string {
  return `${CATALOG.filter(isAvailable).length} of the catalog's ${CATALOG.length} graphs are available`;
}

/** Prints what came of a fetch or an import, and sets the exit status. */
export function printTally({ installed, kept, failed }: Tally, json: boolean): void {
  status.clear();
  for (const cause of new Set(failed.map((failure) => failure.cause))) {
    const names = failed.filter((failure) => failure.cause === cause).map(({ name }) => name);
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
    warn(`${names.slice(0, NAMES_SHOWN).join(", ")}${more}: ${cause}`);
  }
  if (failed.length > 0) process.exitCode = 2;
  const ready = `${counted(installed.length + kept.length, "graph")} ready`;
  const failures = failed.length > 0 ? `; ${failed.length} failed, and another run tries only those` : "";
  const text = `${ready} (${installed.length} new, ${kept.length} built in or there already)${failures}`;
  const folder = storeFolder();
  console.log(
    json ? JSON.stringify({ folder, installed, kept, failed }) : `${text}\n${availability()} (${folder})`,
  );
}

/** Prints the catalog, with what is available. */
export function printCatalog(json: boolean): void {
  const instances = CATALOG.map((entry) => ({ ...entry, available: isAvailable(entry) }));
  if (json) {
    console.log(JSON.stringify({ folder: storeFolder(), instances }));
    return;
  }
  const row = (name: string, figures: (string | number | null)[], state: string): string =>
    `${name.padEnd(16)}${figures.map((figure) => String(figure ?? "-").padStart(12)).join("")}  ${state}`;
  const rows = instances.map(({ name, vertices, edges, bestKnown, lowerBound, builtIn, available }) =>
    row(
      name,
      [vertices, edges, bestKnown, lowerBound],
      builtIn ? "built in" : available ? "installed" : "not installed",
    ),
  );
  const advice = instances.every(({ available }) => available) ? "" : `\nFor the rest, ${INSTALL_ADVICE}.`;
  console.log([row("name", ["vertices", "edges", "best known", "lower bound"], "state"), ...rows].join("\n"));
  console.log(`\nBounds are as the literature reports them. ${availability()} (${storeFolder()}).${advice}`);
}
