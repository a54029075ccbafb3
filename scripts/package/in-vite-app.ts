import { build, createServer, type InlineConfig, preview } from "vite";
import { launchChromium } from "../../test/support/chromium.ts";

/** Opens the app in that folder in Chromium, from Vite's dev server and from its build. Gives what each showed. */
export async function showInViteApp(root: string): Promise<{ dev: unknown; built: unknown }> {
  const address = { host: "127.0.0.1", port: 0 };
  const config: InlineConfig = {
    root,
    configFile: false,
    logLevel: "error",
    server: address,
    preview: address,
  };
  const browser = await launchChromium();
  const show = async (server: {
    resolvedUrls: { local: string[] } | null;
    close(): Promise<void>;
  }): Promise<unknown> => {
    try {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls?.local[0] ?? "");
      return JSON.parse(await page.locator("output:not(:empty)").innerText({ timeout: 120_000 }));
    } finally {
      await server.close();
    }
  };
  try {
    const dev = await show(await (await createServer(config)).listen());
    await build(config);
    return { dev, built: await show(await preview(config)) };
  } finally {
    await browser.close();
  }
}
