// The deployment settings, the local server and the guard that the other tests rely on.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { resolveConfig } from "@netlify/config";
import { projectFolder, siteFolder } from "../scripts/paths.js";
import { goVersion } from "../scripts/toolchain.js";
import { expect, test } from "./support/index.js";

test("netlify.toml is valid, publishes dist/site and names the Go of go.mod", async () => {
  const { config } = await resolveConfig({
    cwd: projectFolder,
    repositoryRoot: projectFolder,
    branch: "main",
    offline: true,
    buffer: true,
  });
  expect(config.build).toMatchObject({
    command: "make dist",
    publish: siteFolder,
    environment: { GO_VERSION: goVersion },
  });
});

test("make run's server moves off a taken port and sends the site's headers", async ({ site, request }) => {
  const server = spawn(process.execPath, ["scripts/serve.js", new URL(site.url).port], { cwd: projectFolder });
  try {
    let output = "";
    server.stdout.on("data", (text) => {
      output += text;
    });
    await expect.poll(() => output).toMatch(/is taken.*http:\/\/127\.0\.0\.1:\d+\//s);
    const policy = (await request.get(output.match(/http\S+/)[0])).headers()["content-security-policy"];
    expect(readFileSync(join(siteFolder, "_headers"), "utf8")).toContain(`Content-Security-Policy: ${policy}\n`);
  } finally {
    if (server.kill()) await once(server, "exit");
  }
});

test("the server gives nothing outside its folder", async ({ serve, request }) => {
  const { url } = await serve({ root: join(siteFolder, "assets") });
  for (const path of ["..%2findex.html", "..%5cindex.html", "%", "%00"]) {
    expect((await request.get(url + path)).status(), path).toBe(404);
  }
});

const faults = {
  "a console error": () => console.error("wrong"),
  "an uncaught error": () => reportError(new Error("wrong")),
  "a request to another origin": (url) => fetch(url, { mode: "no-cors" }).then(() => {}),
};
for (const [name, fault] of Object.entries(faults)) {
  test(`fails on purpose: the guard catches ${name}`, async ({ page, serve }) => {
    const blank = { root: null, files: { "index.html": '<link rel="icon" href="data:,">' } };
    await page.goto((await serve(blank)).url);
    await page.evaluate(fault, (await serve(blank)).url);
    test.fail();
  });
}
