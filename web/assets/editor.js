// The text box of the course editor. It holds the text, so that the browser's own undo works, and Go gets each new version.
import { reveal } from "./scroll.js";
import { send } from "./send.js";

const REST_MS = 200;
const LINK = /\[([^[\]\n]*)\]\(#[^\s()]*\)/g;

let timer = 0;
// How long Go took over the last version. A long course waits for a longer pause in the typing.
let readingTime = 0;
let changed = false;
let toldLine = 0;

export function listenToEditor() {
  for (const type of ["input", "click", "keyup"]) {
    document.addEventListener(type, ({ target }) => target === textBox() && tellSoon(type === "input"));
  }
  // Whatever the trainer does next must act on the latest text.
  document.addEventListener("focusout", tell, true);
  for (const type of ["pagehide", "popstate"]) window.addEventListener(type, tell);
}

function textBox() {
  return /** @type {HTMLTextAreaElement | null} */ (document.getElementById("markdown"));
}

/** @param {boolean} edited */
function tellSoon(edited) {
  changed ||= edited;
  clearTimeout(timer);
  timer = window.setTimeout(tell, REST_MS + 2 * readingTime);
}

/** Sends the text if it has changed, and the caret's line. */
function tell() {
  const box = textBox();
  if (!box || !timer) return;
  clearTimeout(timer);
  timer = 0;
  const line = box.value.slice(0, box.selectionStart).split("\n").length;
  if (changed) {
    const began = performance.now();
    send("editor.text", { arg: String(line), value: box.value });
    readingTime = performance.now() - began;
  } else if (line !== toldLine) send("editor.caret", { arg: String(line) });
  changed = false;
  toldLine = line;
}

/**
 * Returns the offset at which a line ends, counting lines from 1.
 * @param {string} text
 * @param {number} line
 */
function endOfLine(text, line) {
  return text.split("\n", line).join("\n").length;
}

/**
 * Replaces part of the text as typing does, so that it can be undone.
 * @param {HTMLTextAreaElement} box
 * @param {number} from
 * @param {number} to
 * @param {string} text
 */
function replace(box, from, to, text) {
  box.focus();
  box.setSelectionRange(from, to);
  if (document.activeElement !== box || !document.execCommand("insertText", false, text))
    box.setRangeText(text, from, to, "end");
  // Go is still acting on the event that asked for this, so it hears of the result afterwards.
  changed = true;
  clearTimeout(timer);
  timer = window.setTimeout(tell);
}

/**
 * Selects some text, and scrolls to it. A text box only does that by itself as the user types.
 * @param {HTMLTextAreaElement} box
 * @param {number} from
 * @param {number} to
 */
function select(box, from, to) {
  const twin = /** @type {HTMLTextAreaElement} */ (box.cloneNode());
  twin.removeAttribute("id");
  twin.className = "twin";
  twin.style.width = `${box.clientWidth}px`;
  twin.value = box.value.slice(0, from);
  box.after(twin);
  box.scrollTop = twin.scrollHeight - box.clientHeight / 2;
  twin.remove();
  box.setSelectionRange(from, to);
}

/**
 * @param {HTMLTextAreaElement} box
 * @param {string} line
 */
function goToLine(box, line) {
  toldLine = Number(line);
  const start = toldLine > 1 ? endOfLine(box.value, toldLine - 1) + 1 : 0;
  select(box, start, start);
}

/** @type {Record<string, (box: HTMLTextAreaElement, name: string, text: string) => void>} */
const actions = {
  text(box, line, text) {
    if (box.value !== text) box.value = text;
    goToLine(box, line);
  },
  line: goToLine,
  words(box, fallback, around) {
    const [before = "", after = ""] = around.split("\n");
    const { selectionStart: from, selectionEnd: to, value } = box;
    const old = [...value.matchAll(LINK)].find(({ index, 0: text }) => index < from && to < index + text.length);
    if (old && before === "[") replace(box, old.index, old.index + old[0].length, before + old[1] + after);
    else replace(box, from, to, before + (value.slice(from, to) || fallback) + after);
  },
  block(box, lineAndWords, text) {
    const [, line, words = ""] = lineAndWords.match(/^(\d+) (.*)/) ?? [];
    const at = box.value.slice(0, endOfLine(box.value, Number(line))).trimEnd().length;
    const blank = /^\s*\n(?=.*\S)|^\s*$/.exec(box.value.slice(at))?.[0] ?? "";
    const gap = at + blank.length < box.value.length ? "\n\n" : "\n";
    replace(box, at, at + blank.length, `\n\n${text}${gap}`);
    const start = at + 2 + (words ? text.indexOf(words) : text.length);
    select(box, start, start + words.length);
  },
  append(box, _, text) {
    const { selectionStart: from, selectionEnd: to, value } = box;
    replace(box, value.length, value.length, `\n\n${text}\n`);
    select(box, from, to);
  },
  // Scrolls the lesson to the last block that starts at or before the caret's line.
  follow(_, line) {
    const blocks = [...document.querySelectorAll("#lesson [data-line]")];
    const block = blocks.findLast((element) => Number(element.getAttribute("data-line")) <= Number(line));
    reveal(block ? [block] : document.querySelectorAll("#lesson-head"));
  },
};

/** @type {Record<string, (name: string, text: string) => void>} What Go can ask of the text box. */
export const editorEffects = Object.fromEntries(
  Object.entries(actions).map(([kind, act]) => [
    `editor-${kind}`,
    (name, text) => {
      const box = textBox();
      if (box) act(box, name, text);
    },
  ]),
);
