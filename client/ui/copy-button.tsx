import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

const SHOW_OUTCOME_MS = 2500;

export function CopyButton({ text, label }: { text: string; label: string }): JSX.Element {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = outcome ? setTimeout(() => setOutcome(undefined), SHOW_OUTCOME_MS) : undefined;
    return () => clearTimeout(timer);
  }, [outcome]);

  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("✓ Copied");
    } catch {
      setOutcome("Not allowed: copy it by hand");
    }
  };

  return (
    <button type="button" class="button" aria-live="polite" onClick={copy}>
      {outcome ?? label}
    </button>
  );
}
