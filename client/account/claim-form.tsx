import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { setAccount } from "../data/account.ts";
import { api } from "../data/api.ts";
import { TextField } from "../ui/field.tsx";
import { Notice } from "../ui/notice.tsx";
import { useAction } from "../ui/use-action.ts";

/** Claims a name. Results that were waiting for one go out at once. */
export function ClaimForm({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const [name, setName] = useState("");
  const claim = useAction(async () => setAccount(await api.claim(name.trim())));
  return (
    <form class="card" onSubmit={claim.run}>
      <div class="start">
        <div class="stack tight">
          <h2>{title}</h2>
          <p class="muted small">{children}</p>
        </div>
        <div class="row bottom">
          <TextField label="Your public name" required value={name} onChange={setName} />
          <button type="submit" class="button primary" disabled={claim.busy}>
            Claim name
          </button>
        </div>
      </div>
      {claim.error && <Notice kind="error">{claim.error}</Notice>}
    </form>
  );
}
