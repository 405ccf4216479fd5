// localStorage, or this page's memory where that is missing, forbidden or full.

/**
 * Only what localStorage refused.
 * @type {Map<string, string | null>}
 */
const memory = new Map();

/** @param {string} key */
export function load(key) {
  try {
    return memory.has(key) ? (memory.get(key) ?? null) : localStorage.getItem(key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string | null} value
 */
export function save(key, value) {
  try {
    if (value === null) {
      localStorage.removeItem(key);
    } else {
      localStorage.setItem(key, value);
    }
    memory.delete(key);
  } catch {
    memory.set(key, value);
  }
}
