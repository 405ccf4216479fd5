/**
 * Callers who come while the work is under way get its result, and do not start it again.
 * @template T
 * @param {() => Promise<T>} work
 * @returns {() => Promise<T>}
 */
export function shared(work) {
  /** @type {Promise<T> | undefined} */
  let running;
  return () => (running ??= work().finally(() => (running = undefined)));
}
