import type { Credentials } from "../../core/api/schemas.ts";
import { Store } from "../ui/store.ts";

const KEY = "chromant.account";
const VERSION = 1;

function stored(): Credentials | undefined {
  try {
    const { version, name, token } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return version === VERSION && typeof name === "string" && typeof token === "string"
      ? { name, token }
      : undefined;
  } catch {
    return undefined;
  }
}

/** The visitor's name and token, once they have one. */
export const account = new Store(stored());

export function setAccount(credentials: Credentials | undefined): void {
  try {
    if (credentials) localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...credentials }));
    else localStorage.removeItem(KEY);
  } catch {
    // Where storage is blocked, the name lasts as long as the tab.
  }
  account.set(credentials);
}

// Another tab claimed a name, or forgot it.
addEventListener("storage", (event) => {
  if (event.key === KEY || event.key === null) account.set(stored());
});
