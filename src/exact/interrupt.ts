// Long exact computations can be stopped from outside. A listener can only throw, so it never changes a result.

let listener: (() => void) | undefined;

/** Called by loops over long numbers or many rows. */
export const tick = (): void => listener?.();

/** Runs synchronous work, calling `onTick` as it goes. */
export function interruptible<T>(onTick: () => void, work: () => T): T {
  const outer = listener;
  listener = onTick;
  try {
    return work();
  } finally {
    listener = outer;
  }
}
