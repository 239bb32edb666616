/** Drops work whose answer is no longer wanted. */

/** Gives signals of which each aborts the one before, so that only the latest question is worked on. */
export function latestOnly() {
  let controller = new AbortController();
  /** @param {AbortSignal} [cancelled] Aborts this one too. */
  return (cancelled) => {
    controller.abort();
    const own = (controller = new AbortController());
    cancelled?.addEventListener("abort", () => own.abort());
    return own.signal;
  };
}

/** What such work fails with. Nobody is told of it. */
export const overtaken = () => new DOMException("overtaken", "AbortError");

/** @param {unknown} error */
export const isOvertaken = (error) => error instanceof DOMException && error.name === "AbortError";
