import { Store } from "../ui/store.ts";

/** Whether the browser believes that it has a connection. */
export const online = new Store(navigator.onLine);

addEventListener("online", () => online.set(true));
addEventListener("offline", () => online.set(false));
