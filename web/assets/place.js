// Keeps the reader's place in each lesson: when the text and the view take turns, and on coming back to a lesson.

/** @type {Map<string, number>} */
const offsets = new Map();

/** @type {{lesson: Element | null, text: string, page: string}} What was shown after the last update, and the keys of its offsets. */
let shown = { lesson: null, text: "", page: "" };

/** Notes the offsets before an event, since an element that is then hidden or replaced loses its own. */
export function notePlace() {
  const { lesson, text, page } = shown;
  if (lesson?.clientHeight) offsets.set(text, lesson.scrollTop);
  if (lesson) offsets.set(page, scrollY);
}

/** Puts the offsets back after an update that shows another lesson, or gives another part its turn. */
export function restorePlace() {
  const lesson = document.getElementById("lesson");
  const text = lesson?.dataset.place ?? "";
  const page = `${text} ${document.getElementById("turns")?.dataset.turn}`;
  if (lesson && (lesson !== shown.lesson || page !== shown.page)) {
    lesson.scrollTop = offsets.get(text) ?? 0;
    scrollTo(0, offsets.get(page) ?? 0);
  }
  shown = { lesson, text, page };
}

/**
 * Scrolls to a part of the lesson's text. This does not use scrollIntoView, which would also scroll a page that frames ours.
 * @param {string} selector
 */
export function showInText(selector) {
  const { lesson } = shown;
  const top = document.querySelector(selector)?.getBoundingClientRect().top ?? 0;
  if (lesson && top) (lesson.scrollHeight > lesson.clientHeight ? lesson : window).scrollBy(0, top - innerHeight / 3);
}

/**
 * Scrolls the page to a part of the view, if the view has taken the place of the text.
 * @param {string} selector
 */
export function showInView(selector) {
  const part = document.querySelector(selector);
  if (!part || shown.lesson?.clientHeight) return;
  const above = part instanceof SVGElement ? innerHeight / 2 : (document.getElementById("turns")?.offsetHeight ?? 0);
  scrollBy(0, part.getBoundingClientRect().top - above);
}
