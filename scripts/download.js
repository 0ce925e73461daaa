// What a first visit to the hosted page downloads.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { siteFolder } from "./paths.js";

/** Returns the paths in dist/site. The packed module only ever loads in place of the plain one, and the course only on demand. */
export function firstVisit() {
  const assets = readdirSync(join(siteFolder, "assets")).filter((name) => !/^(packed|course)-/.test(name));
  return ["index.html", ...assets.map((name) => `assets/${name}`)];
}
