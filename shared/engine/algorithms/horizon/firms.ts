import { isBorrowed } from '../../eligibility.ts';
import type { Assignment, Task } from '../../model.ts';
import { type FirmRecord, stored } from './learning.ts';

/** A ride counts for less by a factor of e with each stretch of this long, in kilometres, that has passed since. */
const LATELY_KM = 8;
/** Every firm is taken to have had this many rides more, so that its first few do not make it a great lender. */
const PRIOR_RIDES = 5;
/** A firm has a full claim once it lends, net, this many rides for each one of its own riders. */
const FULL_CLAIM = 0.3;
const MOST_FIRMS = 500;

/**
 * A firm with workers to spare serves its own riders well. If it only shared them out, those riders would fare no
 * better than everyone's. So a firm that has lately lent more than it borrowed has a claim, which its riders get.
 */
export class Firms {
  readonly #records = new Map<string | undefined, { lent: number; served: number }>();

  /** `elapsedKm` is the time since the records were written. */
  constructor(records: readonly FirmRecord[], elapsedKm: number) {
    const fading = Math.exp(-elapsedKm / LATELY_KM);
    for (const [firm, lent, served] of records)
      this.#records.set(firm, { lent: fading * lent, served: fading * served });
  }

  /** From 0 to 1. */
  claimOf({ platform }: Task): number {
    const record = this.#records.get(platform);
    return record ? Math.max(0, Math.min(1, record.lent / (record.served + PRIOR_RIDES) / FULL_CLAIM)) : 0;
  }

  /** The records after these rides. Firms that have long been quiet are forgotten. */
  after(assignments: readonly Assignment[]): FirmRecord[] {
    const records = new Map(this.#records);
    function add(firm: string | undefined, lent: number, served: number): void {
      const before = records.get(firm) ?? { lent: 0, served: 0 };
      records.set(firm, { lent: before.lent + lent, served: before.served + served });
    }
    for (const { task, worker } of assignments) {
      const borrowed = Number(isBorrowed(task, worker));
      add(task.platform, -borrowed, 1);
      add(worker.platform, borrowed, 0);
    }
    const size = ([, lent, served]: FirmRecord): number => Math.abs(lent) + served;
    return [...records]
      .flatMap(([firm, { lent, served }]): FirmRecord[] =>
        firm === undefined ? [] : [[firm, stored(lent), stored(served)]],
      )
      .filter((record) => size(record) > 0.01)
      .sort((a, b) => size(b) - size(a))
      .slice(0, MOST_FIRMS);
  }
}
