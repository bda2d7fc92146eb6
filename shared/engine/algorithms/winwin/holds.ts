import type { Batch, Presence } from '../../model.ts';
import type { Settings } from '../../settings.ts';

type Held = readonly (readonly [id: string, since: number])[];

/** For one side of a batch: who has been held back since when, and who may be held until the next close. */
export class Holds {
  /** In the order of the side. */
  readonly mayWait: readonly boolean[];
  readonly #since = new Map<string, number>();
  readonly #now: number;

  constructor(side: readonly Presence[], held: Held | undefined, batch: Batch, settings: Settings) {
    const before = new Map(held);
    const nextLook = batch.now + secondsToNextClose(batch, settings);
    this.#now = batch.now;
    this.mayWait = side.map(({ id, deadline }) => {
      const since = before.get(id);
      if (since !== undefined) this.#since.set(id, since);
      return deadline >= batch.nextClose && nextLook <= (since ?? batch.now) + settings.maxHold;
    });
  }

  hold({ id }: Presence): void {
    if (!this.#since.has(id)) this.#since.set(id, this.#now);
  }

  forget({ id }: Presence): void {
    this.#since.delete(id);
  }

  toMemory(): Held {
    return [...this.#since];
  }
}

/** `nextClose` may include a margin for a late tick. That protects deadlines, but is not time we expect to wait. */
export function secondsToNextClose({ now, nextClose }: Batch, { batchSeconds }: Settings): number {
  return Math.min(nextClose - now, batchSeconds);
}
