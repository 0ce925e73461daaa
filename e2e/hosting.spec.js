// The page on every kind of host, and what it says where it cannot run.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { firstVisit } from "../scripts/download.js";
import { offlineFile, siteFolder } from "../scripts/paths.js";
import { expect, offlineURL, open, scormFiles, test } from "./support/index.js";

const release = "#v=1&isup=01000c0200028090";
const modulePath = () => firstVisit().find((name) => name.endsWith(".wasm"));

/** Flips the last bit of the release message, which only a running module can do. */
async function expectEditable(page) {
  await page.locator('[data-bit="63"]').click();
  await expect(page.locator("#hex")).toHaveValue(/^01\s*00\s*0c\s*02\s*00\s*02\s*80\s*91\s*$/i);
}

function recordRequests(page) {
  const urls = [];
  page.on("request", (request) => {
    if (!/^(data|blob):/.test(request.url())) urls.push(request.url().split("#")[0]);
  });
  return urls;
}

test.describe("the hosted page", () => {
  test("downloads exactly what the size check counts", async ({ page, site }) => {
    const requests = recordRequests(page);
    await open(page, release);
    await expectEditable(page);
    expect(requests.map((url) => url.slice(site.url.length) || "index.html").sort()).toEqual(firstVisit().sort());
  });

  test("caches hashed assets for good, and nothing else", async ({ request }) => {
    for (const name of [...firstVisit(), "isuplab.html"]) {
      const response = await request.get(name);
      expect(response.status(), name).toBe(200);
      expect(response.headers()["cache-control"].includes("immutable"), name).toBe(/-[0-9a-f]{12}\./.test(name));
    }
  });

  test("has a strict policy that the browser enforces and that allows framing", async ({ page, guard }) => {
    const headers = (await page.goto("./")).headers();
    expect(headers["content-security-policy"]).toContain("default-src 'none'");
    expect(headers["content-security-policy"]).not.toMatch(/'unsafe-|frame-ancestors|\*|https?:/);
    expect(headers["x-frame-options"]).toBeUndefined();

    guard.allow(/Content Security Policy/);
    const ran = await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
      return window.ran;
    });
    expect(ran).toBeUndefined();
  });

  test("runs on a plain host, under a sub-path, with the wrong MIME type", async ({ page, serve }) => {
    const host = await serve({ base: "/course/week-1/", headers: {}, types: { ".wasm": "application/octet-stream" } });
    await open(page, release, host.url);
    await expectEditable(page);
  });

  test("runs from a copy on file://", async ({ page }, testInfo) => {
    cpSync(siteFolder, testInfo.outputPath("a copy"), { recursive: true });
    await open(page, release, pathToFileURL(testInfo.outputPath("a copy/index.html")).href);
    await expectEditable(page);
  });

  test("runs in a sandboxed frame, from the plain module", async ({ page, site, embed }) => {
    const requests = recordRequests(page);
    await expectEditable(await embed(site.url + release, 'sandbox="allow-scripts"'));
    expect(requests.filter((url) => url.includes("packed"))).toEqual([]);
  });

  test("runs in a sandboxed frame on a host without CORS", async ({ serve, embed, guard }) => {
    guard.allow(/\.wasm/);
    const host = await serve({ headers: {} });
    await expectEditable(await embed(host.url + release, 'sandbox="allow-scripts"'));
  });
});

test.describe("the offline file", () => {
  test("runs from file:// and asks for nothing else", async ({ page }) => {
    const requests = recordRequests(page);
    await open(page, release, offlineURL);
    await expectEditable(page);
    await expect(page.locator("html")).toHaveAttribute("data-offline");
    expect(requests).toEqual([offlineURL]);
  });

  test("has a policy of its own that refuses any request", async ({ page, serve, guard }) => {
    const host = await serve({ headers: {} });
    await open(page, "", `${host.url}isuplab.html`);
    guard.allow(/Content Security Policy/);
    await expect(page.evaluate(() => fetch("licences.txt"))).rejects.toThrow("Failed to fetch");
  });

  test("is on the site, and runs there too", async ({ page, request }) => {
    expect((await (await request.get("isuplab.html")).body()).equals(readFileSync(offlineFile))).toBe(true);
    await open(page, release, "isuplab.html");
    await expectEditable(page);
  });
});

test("the SCORM package lists its files, and its SCO runs", async ({ page, serve }) => {
  const { "imsmanifest.xml": xml, ...files } = scormFiles();
  const manifest = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "application/xml");
    const resource = root.querySelector(
      `resource[identifier=${root.querySelector("item").getAttribute("identifierref")}]`,
    );
    return {
      errors: root.querySelectorAll("parsererror").length,
      version: root.querySelector("schemaversion").textContent,
      type: resource.getAttributeNS("http://www.adlnet.org/xsd/adlcp_rootv1p2", "scormtype"),
      start: resource.getAttribute("href"),
      files: [...resource.children].map((file) => file.getAttribute("href")),
    };
  }, Buffer.from(xml).toString());
  expect(manifest).toMatchObject({ errors: 0, version: "1.2", type: "sco", files: Object.keys(files) });

  const platform = await serve({ root: null, files, base: "/packages/7/" });
  await open(page, "", platform.url + manifest.start);
  await expect(page.locator("html")).toHaveAttribute("data-scorm");
});

test.describe("a page that cannot load says why", () => {
  async function expectReason(page, url, reason) {
    await page.goto(url);
    await expect(page.getByText(reason)).toBeVisible();
    await expect(page.locator("html")).not.toHaveAttribute("data-ready");
  }

  test("no WebAssembly", async ({ page }) => {
    await page.addInitScript(() => delete window.WebAssembly);
    await expectReason(page, "./", "has no WebAssembly");
  });

  test("a policy that forbids it", async ({ page, serve, guard }) => {
    guard.allow(/Content Security Policy/);
    const host = await serve({ headers: { "Content-Security-Policy": "script-src 'self'" } });
    await expectReason(page, host.url, "needs 'wasm-unsafe-eval'");
  });

  test("a missing module", async ({ page, serve, guard }) => {
    guard.allow(/404/);
    await expectReason(page, (await serve({ files: { [modulePath()]: null } })).url, "HTTP 404");
  });

  test("another page in the module's place", async ({ page, serve }) => {
    const host = await serve({ files: { [modulePath()]: "<h1>Sign in</h1>" }, types: { ".wasm": "text/html" } });
    await expectReason(page, host.url, "is not a WebAssembly module");
  });

  test("half a module", async ({ page, serve }) => {
    const half = readFileSync(join(siteFolder, modulePath())).subarray(0, 500_000);
    await expectReason(page, (await serve({ files: { [modulePath()]: half } })).url, "is not a WebAssembly module");
  });

  test("a lost connection", async ({ page, guard }) => {
    guard.allow(/ERR_FAILED/);
    await page.route(/\.wasm$|packed-/, (route) => route.abort());
    await expectReason(page, "./", "could not be downloaded");
  });

  test("an offline file cut short", async ({ page, serve }) => {
    const files = { "index.html": readFileSync(offlineFile).subarray(0, -100_000) };
    await expectReason(page, (await serve({ root: null, files })).url, "damaged or cut short");
  });
});
