const MOST_IN_FLIGHT = 24;

/** Requests that run side by side while their sender keeps time. The first failure is thrown at the next call. */
export class Requests {
  readonly #inFlight = new Set<Promise<void>>();
  readonly #failures: unknown[] = [];

  /** Returns once the request has begun. */
  async start(send: () => Promise<unknown>): Promise<void> {
    while (this.#inFlight.size >= MOST_IN_FLIGHT) await Promise.race(this.#inFlight);
    if (this.#failures.length > 0) await this.finish();
    const request: Promise<void> = send()
      .then(
        () => {},
        (error) => void this.#failures.push(error),
      )
      .finally(() => this.#inFlight.delete(request));
    this.#inFlight.add(request);
  }

  async finish(): Promise<void> {
    await Promise.all(this.#inFlight);
    if (this.#failures.length > 0) throw this.#failures[0];
  }
}
