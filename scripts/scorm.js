// Packs files as a SCORM 1.2 package with one SCO, index.html.
import { zipSync } from "fflate";

/** @param {string[]} names */
function manifest(names) {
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
        <title>ISUP Lab lessons</title>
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

/** @param {Record<string, string>} files */
export function scormPackage(files) {
  const entries = Object.entries({ "imsmanifest.xml": manifest(Object.keys(files)), ...files });
  // A fixed date makes the same sources give the same file.
  return zipSync(Object.fromEntries(entries.map(([name, text]) => [name, Buffer.from(text)])), {
    mtime: new Date(2000, 0, 1),
  });
}
