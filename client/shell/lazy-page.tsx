import type { FunctionComponent, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useRoute } from "preact-iso";
import { Loading, Notice } from "../ui/notice.tsx";

/** A page whose code is fetched on the first visit. That fails offline, and after a new release. */
export function lazyPage(load: () => Promise<{ default: FunctionComponent }>): FunctionComponent {
  let Page: FunctionComponent | undefined;
  return function LazyPage(): JSX.Element {
    const { path } = useRoute();
    const [outcome, setOutcome] = useState<"loaded" | "failed">();
    useEffect(() => {
      load().then(
        (module) => {
          Page = module.default;
          setOutcome("loaded");
        },
        () => setOutcome("failed"),
      );
    }, []);
    // The key keeps one graph's state off the next graph's page.
    if (Page) return <Page key={path} />;
    if (outcome !== "failed") return <Loading what="the page" />;
    return (
      <Notice kind="error">
        This page could not be loaded. Check your connection.{" "}
        <button type="button" class="button" onClick={() => location.reload()}>
          Reload
        </button>
      </Notice>
    );
  };
}
