import type { Instance } from "../../core/api/schemas.ts";
import type { Family } from "../../core/catalog/catalog.ts";
import { FAMILY_NOTES } from "../../core/catalog/families.ts";

/** How far the verified best is above the reported best; below 0 when it beats the literature. */
export function gapOf({ best, bestKnown }: Instance): number | null {
  return best === null || bestKnown === null ? null : best - bestKnown;
}

const SORT_VALUES = {
  name: (instance) => instance.name,
  vertices: (instance) => instance.vertices,
  edges: (instance) => instance.edges,
  best: (instance) => instance.best,
  bestKnown: (instance) => instance.bestKnown,
  lowerBound: (instance) => instance.lowerBound,
  gap: gapOf,
} satisfies Record<string, (instance: Instance) => string | number | null>;

export type SortKey = keyof typeof SORT_VALUES;

/** What the visitor asked of the board. It is kept in the URL's query. */
export interface BoardView {
  readonly q?: string;
  readonly family?: string;
  /** A sort key, with "-" before it for falling order. Without one, graphs stand by family. */
  readonly sort?: string;
}

export interface BoardGroup {
  readonly title?: string;
  readonly instances: Instance[];
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** The graphs that the view lets through, in its order. */
export function arrange(all: readonly Instance[], { q = "", family, sort = "" }: BoardView): BoardGroup[] {
  const words = q.toLowerCase().split(/\s+/);
  const instances = all
    .filter((instance) => !family || instance.family === family)
    .filter((instance) => {
      const text =
        `${instance.name} ${titleOf(instance.family)} ${instance.record?.contributor ?? ""}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => byName(a.name, b.name));
  if (instances.length === 0) return [];

  const key = sort.replace(/^-/, "");
  if (!Object.hasOwn(SORT_VALUES, key)) return byFamily(instances);
  const valueFor = SORT_VALUES[key as SortKey];
  const direction = sort.startsWith("-") ? -1 : 1;
  instances.sort((a, b) => {
    const [first, second] = [valueFor(a), valueFor(b)];
    // Blanks go last in either direction.
    if (first === null || second === null) return Number(first === null) - Number(second === null);
    return direction * (typeof first === "number" ? first - Number(second) : byName(first, String(second)));
  });
  return [{ instances }];
}

/** In the catalog's order of families, with those that can be run here first. */
export function byFamily(instances: readonly Instance[]): Required<BoardGroup>[] {
  const usable = (group: BoardGroup): number =>
    Number(group.instances.some((instance) => instance.available));
  return [...new Set([...Object.keys(FAMILY_NOTES), ...instances.map((instance) => instance.family)])]
    .map((family) => ({
      title: titleOf(family),
      instances: instances
        .filter((instance) => instance.family === family)
        .sort((a, b) => byName(a.name, b.name)),
    }))
    .filter((group) => group.instances.length > 0)
    .sort((a, b) => usable(b) - usable(a));
}

function titleOf(family: string): string {
  return FAMILY_NOTES[family as Family]?.title ?? family;
}
