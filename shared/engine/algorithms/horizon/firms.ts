import { isBorrowed } from '../../eligibility.ts';
import type { Assignment, Presence, Task } from '../../model.ts';
import { type FirmRecord, stored } from './learning.ts';

/** A ride counts for less by a factor of e with each stretch of this long, in kilometres, that has passed since. */
const LATELY_KM = 8;
/** A firm has a full claim once it lends, net, this many rides for each rider of its own. */
const FULL_CLAIM = 0.3;
/** The toll, in mean rewards, is this times a firm's net lending for each rider, times the share that it misses. */
const TOLL = 60;
/** It is twice that once the firm misses this share of its riders, and grows steeply beyond. */
const MANY_MISSED = 0.055;
/** Lending beyond this many rides for each rider raises the toll no further. */
const MOST_LENDING = 9;
const MOST_FIRMS = 500;

interface Counts {
  lent: number;
  riders: number;
  missed: number;
}

/**
 * Alone, a firm with workers to spare serves nearly all its riders. If its workers were simply pooled, those riders
 * would fare no better than everyone's. So a firm that has lately lent more than it borrowed is protected in two ways:
 * its riders have a *claim* to go first, and while it still misses some, there is a *toll* on lending its workers.
 */
export class Firms {
  readonly #counts = new Map<string | undefined, Counts>();

  /** `elapsedKm` is the time since the records were written. */
  constructor(records: readonly FirmRecord[], elapsedKm: number) {
    const kept = Math.exp(-elapsedKm / LATELY_KM);
    for (const [firm, lent, riders, missed] of records) {
      this.#counts.set(firm, { lent: kept * lent, riders: kept * riders, missed: kept * missed });
    }
  }

  /** From 0 to 1. */
  claimOf(task: Task): number {
    return Math.min(1, this.#perRider(task, 'lent') / FULL_CLAIM);
  }

  tollOf(worker: Presence): number {
    const missed = this.#perRider(worker, 'missed');
    return TOLL * Math.min(MOST_LENDING, this.#perRider(worker, 'lent')) * missed * (1 + (missed / MANY_MISSED) ** 2);
  }

  /** The records after a batch. Firms that have long been quiet are forgotten. */
  after(assignments: readonly Assignment[], missed: readonly Task[]): FirmRecord[] {
    const all = new Map([...this.#counts].map(([firm, counts]) => [firm, { ...counts }]));
    function countsOf({ platform }: Presence): Counts {
      if (!all.has(platform)) all.set(platform, { lent: 0, riders: 0, missed: 0 });
      return all.get(platform)!;
    }
    for (const { task, worker } of assignments) {
      countsOf(task).riders++;
      if (!isBorrowed(task, worker)) continue;
      countsOf(task).lent--;
      countsOf(worker).lent++;
    }
    for (const task of missed) {
      countsOf(task).riders++;
      countsOf(task).missed++;
    }
    const size = ([, lent, riders]: FirmRecord): number => Math.abs(lent) + riders;
    return [...all]
      .filter(([firm]) => firm !== undefined)
      .map(([firm, counts]): FirmRecord => [firm!, stored(counts.lent), stored(counts.riders), stored(counts.missed)])
      .filter((record) => size(record) > 0.01)
      .sort((a, b) => size(b) - size(a))
      .slice(0, MOST_FIRMS);
  }

  #perRider({ platform }: Presence, count: 'lent' | 'missed'): number {
    const counts = this.#counts.get(platform);
    return counts ? Math.max(0, counts[count]) / (counts.riders + 1) : 0;
  }
}
