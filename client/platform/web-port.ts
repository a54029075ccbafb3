import type { Port } from "../../core/threads/port.ts";

/** Either end of a Web Worker's channel: the worker, or its own global scope. */
export function webPort(end: Pick<Worker, "postMessage" | "addEventListener">, close: () => void): Port {
  return {
    post: (message) => end.postMessage(message),
    listen: (onMessage, onError) => {
      end.addEventListener("message", (event) => onMessage(event.data));
      end.addEventListener("messageerror", () => onError(new Error("a thread's message could not be read")));
      // A script that fails to load gives an event with no message.
      end.addEventListener("error", (event) => onError(new Error(event.message || "a thread did not start")));
    },
    close,
  };
}
