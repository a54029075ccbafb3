import type { JSX } from "preact";
import type { Visit } from "../data/unsent.ts";
import { paintOf } from "../pictures/palette.ts";
import { CopyButton } from "../ui/copy-button.tsx";
import { counted } from "../ui/format.ts";
import { coloringPath } from "../ui/links.tsx";
import { Marks } from "../ui/marks.tsx";

const CONFETTI = Array.from({ length: 28 }, (_, at) => ({
  left: `${(at * 37) % 100}%`,
  background: paintOf(at),
  animationDelay: `${(at * 53) % 700}ms`,
}));

/** A record that the visitor has just set, with its link to share. */
export function Celebration({ record }: { record: NonNullable<Visit["record"]> }): JSX.Element {
  const { id, instance, colors, provedOptimal, beatsLiterature } = record;
  const url = location.origin + coloringPath(id);
  const news = `${instance} in ${counted(colors, "color")}`;
  // The visitor closing the share sheet rejects too.
  const share = (): Promise<void> =>
    navigator.share({ title: `A Chromant record: ${news}`, url }).catch(() => {});
  return (
    <section class="card celebration" aria-label="Your record">
      {CONFETTI.map((style, at) => (
        <span key={`${id} ${at}`} class="confetti" style={style} />
      ))}
      <div class="spread">
        <div class="row" role="status">
          <h2>★ Your record: {news}</h2>
          <Marks provedOptimal={provedOptimal} beatsLiterature={beatsLiterature} />
        </div>
        <div class="row">
          <a href={coloringPath(id)}>Its permanent page</a>
          <CopyButton text={url} label="Copy link" />
          {"share" in navigator && (
            <button type="button" class="button" onClick={share}>
              Share
            </button>
          )}
        </div>
      </div>
    </section>
  );
}
