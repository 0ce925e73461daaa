// What a first visit to the hosted page downloads.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { siteFolder } from "./paths.js";

/** Returns the paths in dist/site. The packed module only ever loads in place of the plain one. */
export function firstVisit() {
  const assets = readdirSync(join(siteFolder, "assets")).filter((name) => !name.startsWith("packed-"));
  return ["index.html", ...assets.map((name) => `assets/${name}`)];
}
