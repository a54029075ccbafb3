import type { ComponentChildren, JSX } from "preact";

interface FigureProps {
  label: string;
  value: string | number | null | undefined;
  /** Marks the figure that the page is about. */
  lead?: boolean;
  children?: ComponentChildren;
}

/** One large number in a `<dl class="figures">`, with a note below it. */
export function Figure({ label, value, lead, children }: FigureProps): JSX.Element {
  return (
    <div class={lead ? "lead" : undefined}>
      <dt>{label}</dt>
      <dd class="value">{value ?? "–"}</dd>
      {children && <dd class="small muted">{children}</dd>}
    </div>
  );
}

/** One line of a `<dl class="facts">`. Left out when there is nothing to say. */
export function Fact({
  label,
  children,
}: {
  label: string;
  children: ComponentChildren;
}): JSX.Element | null {
  if (children === undefined || children === null || children === false || children === "") return null;
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}
