// Packs files as a SCORM 1.2 package with one SCO, index.html.
import { zipSync } from "fflate";

/**
 * @param {string[]} names
 * @param {string} passMark
 */
function manifest(names, passMark) {
  const mastery = passMark && `\n        <adlcp:masteryscore>${passMark}</adlcp:masteryscore>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="isuplab" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="isuplab-course">
    <organization identifier="isuplab-course">
      <title>ISUP Lab</title>
      <item identifier="isuplab-lessons" identifierref="isuplab-page" isvisible="true">
        <title>ISUP Lab lessons</title>${mastery}
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="isuplab-page" type="webcontent" adlcp:scormtype="sco" href="index.html">
${names.map((name) => `      <file href="${name}"/>`).join("\n")}
    </resource>
  </resources>
</manifest>
`;
}

/**
 * Returns a pass mark as it was given, or "" for none. It throws if that is not a whole percentage.
 * @param {string} [text]
 */
export function readPassMark(text = "") {
  if (!/^(100|[1-9]\d?|)$/.test(text))
    throw new Error(`PASS_MARK is "${text}", but must be a whole number from 1 to 100.`);
  return text;
}

/**
 * @param {Record<string, string>} files
 * @param {string} passMark in percent, or "" for none
 */
export function scormPackage(files, passMark) {
  const entries = Object.entries({ "imsmanifest.xml": manifest(Object.keys(files), passMark), ...files });
  // A fixed date makes the same sources give the same file.
  return zipSync(Object.fromEntries(entries.map(([name, text]) => [name, Buffer.from(text)])), {
    mtime: new Date(2000, 0, 1),
  });
}
