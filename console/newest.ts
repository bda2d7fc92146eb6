/** Shows only the answer to the last question, so that a slow one never covers a newer one. */
export class Newest {
  readonly #signal: AbortSignal;
  #awaited?: Promise<unknown>;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  get isWaiting(): boolean {
    return this.#awaited !== undefined;
  }

  async show<Answer>(
    load: Promise<Answer>,
    show: (answer: Answer) => void,
    fail: (cause: string) => void,
  ): Promise<void> {
    this.#awaited = load;
    const isWanted = (): boolean => this.#awaited === load && !this.#signal.aborted;
    await load.then((answer) => isWanted() && show(answer)).catch(({ message }: Error) => isWanted() && fail(message));
    if (isWanted()) this.drop();
  }

  drop(): void {
    this.#awaited = undefined;
  }
}
