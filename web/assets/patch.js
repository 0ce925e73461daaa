// Applies new HTML to a region, keeping the focus, the caret and the scroll positions.
import morphdom from "morphdom";

const CONTROLS = new Set(["input", "select", "textarea"]);
const parser = document.createElement("template");

/** @type {Element[]} The region that is being patched, and its new content. */
let roots = [];

/** @type {Map<Node, string>} A key must not change when morphdom detaches its element. */
const keys = new Map();

const options = {
  /**
   * An element keeps its identity only at the same depth: morphdom loses its place if one moves deeper.
   * @param {Node} node
   */
  getNodeKey(node) {
    if (!(node instanceof Element) || !node.id) return undefined;
    if (keys.has(node)) return keys.get(node);
    let depth = 0;
    for (let at = /** @type {Element | null} */ (node); at && !roots.includes(at); at = at.parentElement) depth++;
    keys.set(node, `${depth} ${node.id}`);
    return keys.get(node);
  },
  /**
   * @param {HTMLElement} from
   * @param {HTMLElement} to
   */
  onBeforeElUpdated(from, to) {
    if (from.hasAttribute("data-keep") && to.hasAttribute("data-keep")) return false;
    if (from instanceof HTMLDialogElement || from instanceof HTMLDetailsElement) to.toggleAttribute("open", from.open);
    // The script, and not Go, gives a long list its measures.
    if (from.hasAttribute("data-window") && to.hasAttribute("data-window")) to.style.cssText = from.style.cssText;
    // A control can differ from its attributes, so it is always compared.
    return !from.isEqualNode(to) || CONTROLS.has(from.localName) || from.contains(document.activeElement);
  },
  /** @param {Node} node */
  onBeforeNodeDiscarded(node) {
    // Closing a dialog gives the focus back; removing it does not.
    if (node instanceof HTMLDialogElement) node.close();
    return true;
  },
};

/**
 * Returns the element that the HTML stands for. An SVG group is only read as one inside an SVG element.
 * @param {string} html
 * @param {string} tag
 */
function parse(html, tag) {
  const group = tag === "g";
  parser.innerHTML = group ? `<svg>${html}</svg>` : html;
  const first = parser.content.firstElementChild;
  return /** @type {Element} */ (group ? first?.firstElementChild : first);
}

/**
 * @param {string} id
 * @param {string} html
 */
export function patch(id, html) {
  const element = document.getElementById(id);
  if (!element) return;
  const content = parse(html, element.localName);
  roots = [element, content];
  // While the user types elsewhere, a figure's rows hold nothing to keep, and replacing beats comparing.
  if (element.matches(".grid, .row") && CONTROLS.has(document.activeElement?.localName ?? "")) {
    const rows = [...content.childNodes];
    element.replaceChildren();
    morphdom(element, /** @type {Element} */ (content.cloneNode(false)));
    element.append(...rows);
    return;
  }
  morphdom(element, content, options);
  keys.clear();
}
