// Packs files as a SCORM 1.2 package with one SCO, index.html. The build and the page both use this.
import { strToU8, zipSync } from "fflate";

// SCORM 1.2 allows a title of this many characters.
const LONGEST_TITLE = 200;

/** @param {string} title */
function titleAsXML(title) {
  const text = [...title.replace(/[\p{Cc}\ufffe\uffff]/gu, " ")].slice(0, LONGEST_TITLE).join("");
  return text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * @param {string[]} names
 * @param {string} title
 * @param {string} passMark
 */
function manifest(names, title, passMark) {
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
      <title>${titleAsXML(title)}</title>
      <item identifier="isuplab-lessons" identifierref="isuplab-page" isvisible="true">
        <title>${titleAsXML(title)}</title>${mastery}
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
 * @param {Record<string, string>} files
 * @param {string} title
 * @param {string} passMark in percent, or "" for none
 */
export function scormPackage(files, title, passMark) {
  const entries = Object.entries({ "imsmanifest.xml": manifest(Object.keys(files), title, passMark), ...files });
  // A fixed date makes the same sources give the same file.
  return zipSync(Object.fromEntries(entries.map(([name, text]) => [name, strToU8(text)])), {
    mtime: new Date(2000, 0, 1),
  });
}
