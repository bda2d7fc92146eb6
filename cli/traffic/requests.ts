/** Calls that run side by side while their sender keeps time. The first failure is thrown when the next is added. */
export class Requests {
  readonly #underWay = new Set<Promise<unknown>>();
  readonly #failures: unknown[] = [];

  add(call: Promise<unknown>): void {
    const tracked: Promise<unknown> = call
      .catch((error) => this.#failures.push(error))
      .finally(() => this.#underWay.delete(tracked));
    this.#underWay.add(tracked);
    if (this.#failures.length > 0) throw this.#failures[0];
  }

  async finish(): Promise<void> {
    await Promise.all(this.#underWay);
    if (this.#failures.length > 0) throw this.#failures[0];
  }
}
