import { Command } from "commander";
import { status } from "../io/status-line.ts";

const PUBLIC_COPY =
  "https://raw.githubusercontent.com/Cyril-Grelier/gc_instances/68e2563a82af68a42ef2ce397317d80b78a5b2a1/original_graphs";

interface Flags {
  readonly json?: boolean;
}

async function list({ json = false }: Flags): Promise<void> {
  (await import("./report.ts")).printCatalog(json);
}

async function fetchAll(names: string[], { from, json = false }: Flags & { from: string }): Promise<void> {
  const [{ CATALOG }, { catalogEntry }, { fetchGraphs }, { printTally }] = await Promise.all([
    import("../../core/catalog/catalog.ts"),
    import("./store.ts"),
    import("./fetch.ts"),
    import("./report.ts"),
  ]);
  const entries = names.length > 0 ? names.map(catalogEntry) : CATALOG;
  printTally(await fetchGraphs(from, entries, (text) => status.show(text)), json);
}

async function importAll(folder: string, { json = false }: Flags): Promise<void> {
  const [{ importGraphs }, { printTally }] = await Promise.all([
    import("./import.ts"),
    import("./report.ts"),
  ]);
  printTally(
    importGraphs(folder, (text) => status.show(text)),
    json,
  );
}

/** `chromant graphs`, with `list`, `fetch` and `import`. */
export function graphsCommand(): Command {
  const graphs = new Command("graphs").description("list and install the benchmark graphs").addHelpText(
    "after",
    `
Examples:
  chromant graphs fetch
  chromant graphs fetch DSJC500.5 le450_15c
  chromant graphs import ~/dimacs

CHROMANT_GRAPHS names another folder to keep them in.`,
  );
  graphs
    .command("list", { isDefault: true })
    .description("show the catalog and what is installed")
    .option("--json", "print JSON")
    .action(list);
  graphs
    .command("fetch")
    .description("download the graphs that are missing and check their fingerprints; resumes when run again")
    .argument("[names...]", "only these graphs")
    .option("--from <url>", "a folder that has NAME.col, NAME.col.gz or NAME.col.b", PUBLIC_COPY)
    .option("--json", "print JSON")
    .action(fetchAll);
  graphs
    .command("import")
    .description("install the graphs from files that you have, and check their fingerprints")
    .argument("<dir>", "a folder with files such as DSJC500.5.col, in any format, gzipped or not")
    .option("--json", "print JSON")
    .action(importAll);
  return graphs;
}
