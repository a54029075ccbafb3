import type { JSX } from "preact";
import type { Verdict } from "../../core/coloring/verify.ts";
import { counted } from "../ui/format.ts";
import { Notice } from "../ui/notice.tsx";

/** Why a coloring is not valid. */
export function Conflicts({ conflicts, conflict = [0, 0] }: Verdict): JSX.Element {
  return (
    <Notice kind="error">
      This is not a valid coloring: it has {counted(conflicts, "conflict")}. Vertices {conflict[0] + 1} and{" "}
      {conflict[1] + 1}, counted from 1, are joined and have the same color.
    </Notice>
  );
}
