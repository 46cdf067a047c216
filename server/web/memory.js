// What the browser remembers between visits. Where it allows no storage, choices last until the page is left.

/** @type {Map<string, string>} */
const visit = new Map();

/** @param {string} name */
export function recall(name) {
  try {
    return localStorage.getItem(`psychrod-${name}`);
  } catch {
    return visit.get(name) ?? null;
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
export function remember(name, value) {
  try {
    localStorage.setItem(`psychrod-${name}`, value);
  } catch {
    visit.set(name, value);
  }
}
