import { InputError } from "../../input-error.ts";
import { counted } from "../text/wording.ts";
import type { Reading } from "../types.ts";

/** The place, from 0, of the graph to read from a file that holds `count`. */
export function chooseGraph(count: number, { options: { index }, warnings }: Reading): number {
  if (index === undefined && count > 1) {
    warnings.add(
      `the file holds ${counted(count, "graph")}, and the first was read; --index chooses another`,
    );
  }
  if ((index ?? 1) > count)
    throw new InputError(`there is no graph ${index ?? 1}: the file holds ${counted(count, "graph")}`);
  return (index ?? 1) - 1;
}
