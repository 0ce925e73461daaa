// The browser's local storage, which may be blocked or full.

/**
 * Returns what is kept under a key: "" if there is nothing, and undefined if storage is blocked.
 * @param {string} key
 */
export function load(key) {
  try {
    return localStorage.getItem(key) ?? "";
  } catch {
    return undefined;
  }
}

/** Returns the keys of all that is kept. */
export function keys() {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

/**
 * Keeps a value, or with undefined removes it, and reports whether that worked.
 * @param {string} key
 * @param {string | undefined} value
 */
export function store(key, value) {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}
