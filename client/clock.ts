/** All the client's waiting goes through a clock, so that a test can run it on simulated time. */
export interface Clock {
  /** Epoch seconds. */
  now(): number;
  /** Once `signal` is aborted, the sleep may resolve early, so that its timer does not keep a process alive. */
  sleep(seconds: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: Clock = {
  now: () => Date.now() / 1000,
  sleep: (seconds, signal) =>
    new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', end);
        resolve();
      };
      const timer = setTimeout(end, Math.ceil(seconds * 1000));
      signal?.addEventListener('abort', end);
    }),
};

/** Settles as `work` does, or throws the signal's reason as soon as it is aborted. */
export function unlessAborted<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

export async function wait(clock: Clock, seconds: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  await unlessAborted(clock.sleep(seconds, signal), signal);
}
