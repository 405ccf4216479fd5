/** @template T */
export class Listeners {
  /** @type {Set<{listener: (value: T) => void}>} */
  #entries = new Set();

  /**
   * @param {(value: T) => void} listener
   * @returns {() => void} what removes it
   */
  add(listener) {
    if (typeof listener !== "function") {
      throw new TypeError("The listener must be a function.");
    }
    const entry = { listener };
    this.#entries.add(entry);
    return () => this.#entries.delete(entry);
  }

  /**
   * Each is called in a microtask of its own, so one that throws fails neither the others nor the sign-in.
   * @param {T} value
   */
  tell(value) {
    for (const entry of this.#entries) {
      queueMicrotask(() => this.#entries.has(entry) && entry.listener(value));
    }
  }
}
