import { serveTasks } from "../../core/threads/serve.ts";
import { webPort } from "./web-port.ts";

serveTasks(webPort(self as unknown as Worker, () => self.close()));
