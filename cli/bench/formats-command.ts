import { Command } from "commander";
import { countingNumber } from "../io/arguments.ts";

/** `chromant bench formats`. */
export function formatsBenchCommand(): Command {
  return new Command("formats")
    .description("seconds and peak memory of reading graphs in the formats made for large ones")
    .option("--vertices <n>", "of the large graph, which has ten edges a vertex", countingNumber, 1_000_000)
    .option("--file <path>", "measure this file alone")
    .option("--json", "print the result as JSON")
    .action(async (flags) => (await import("./formats.ts")).benchFormats(flags));
}
