import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Credentials } from "../../core/api/schemas.ts";
import { setAccount } from "../data/account.ts";
import { CopyButton } from "../ui/copy-button.tsx";

/** Shows the visitor's token, to keep or to move, and lets this browser forget it. */
export function TokenCard({ name, token }: Credentials): JSX.Element {
  const [shown, setShown] = useState(false);
  const forget = (): void => {
    if (confirm(`Without a copy of the token, nobody can post as ${name} again. Forget it?`))
      setAccount(undefined);
  };
  return (
    <section class="card" aria-labelledby="token">
      <h2 id="token">Your token</h2>
      <p class="narrow">
        This secret is the only proof that the name is yours, and it cannot be recovered. To use your name in
        another browser, paste the token into this page there. The <code>chromant</code> command takes it too.
      </p>
      {shown && <pre>{token}</pre>}
      <div class="row">
        <CopyButton text={token} label="Copy token" />
        <button type="button" class="button" onClick={() => setShown(!shown)}>
          {shown ? "Hide token" : "Show token"}
        </button>
        <button type="button" class="button" onClick={forget}>
          Forget it in this browser
        </button>
      </div>
    </section>
  );
}
