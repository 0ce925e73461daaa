// What every browser test shares. Import `test` from here, not from Playwright.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { offlineFile, scormFile } from "../../scripts/paths.js";
import { startServer } from "../../scripts/server.js";

export { expect };

export const offlineURL = pathToFileURL(offlineFile).href;

export const test = base.extend({
  // dist/site with its real headers: { url, origin }.
  site: [
    async ({}, use) => {
      const server = await startServer();
      await use(server);
      await server.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site.url),

  // Fails the test on any console error, uncaught error, or request to a server that the test did not start.
  // A test that provokes an error says so with guard.allow(/its text/).
  guard: [
    async ({ context, site }, use) => {
      const origins = new Set([site.origin]);
      const allowed = [];
      const faults = [];
      context.on("console", (message) => {
        if (message.type() === "error") faults.push(`console error: ${message.text()} (${message.location().url})`);
      });
      context.on("weberror", (event) => faults.push(`page error: ${event.error().stack || event.error()}`));
      context.on("request", (request) => {
        const url = new URL(request.url());
        if (!url.protocol.startsWith("http")) return;
        const asker = request.isNavigationRequest() ? url : new URL(request.frame().url());
        const foreign = asker.protocol.startsWith("http") && asker.origin !== url.origin;
        if (foreign || !origins.has(url.origin)) faults.push(`request leaving the origin: ${url}`);
      });
      await use({ origins, allow: (...patterns) => allowed.push(...patterns) });
      expect(faults.filter((fault) => !allowed.some((pattern) => pattern.test(fault)))).toEqual([]);
    },
    { auto: true },
  ],

  // serve(options) starts another server, so another origin, for this test: see ServerOptions in scripts/server.js.
  serve: async ({ guard }, use) => {
    const servers = [];
    await use(async (options) => {
      const server = await startServer(options);
      servers.push(server);
      guard.origins.add(server.origin);
      return server;
    });
    await Promise.all(servers.map((server) => server.close()));
  },

  // embed(url, attributes) shows url in a frame of a page on another origin, and returns that frame.
  embed: ({ page, serve }, use) =>
    use(async (url, attributes = "") => {
      const html = `<!doctype html><title>Course</title><link rel="icon" href="data:,">
        <iframe title="ISUP Lab" src="${url.replaceAll("&", "&amp;")}" width="1300" height="800" ${attributes}></iframe>`;
      await page.goto((await serve({ root: null, files: { "index.html": html } })).url);
      const frame = await (await page.waitForSelector("iframe")).contentFrame();
      await ready(frame);
      return frame;
    }),
});

/** Waits until a page or frame takes input. */
export async function ready(page) {
  await page.locator("html[data-ready]").waitFor({ state: "attached", timeout: 30_000 });
}

/** Loads the page afresh with a fragment (its "#" is optional) and waits until it takes input. */
export async function open(page, fragment = "", url = "./") {
  if (page.url() !== "about:blank") await page.goto("about:blank");
  await page.goto(url + fragment.replace(/^(?=[^#])/, "#"));
  await ready(page);
}

/** Returns the files of the SCORM package by name, as serve({ files }) takes them. */
export function scormFiles() {
  return unzipSync(readFileSync(scormFile));
}
