// Where things are, whatever the working directory.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const projectFolder = fileURLToPath(new URL("..", import.meta.url));
export const distFolder = join(projectFolder, "dist");
export const siteFolder = join(distFolder, "site");
export const offlineFile = join(distFolder, "isuplab.html");
export const scormFile = join(distFolder, "isuplab-scorm.zip");
