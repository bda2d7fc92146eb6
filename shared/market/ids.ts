import crc32 from 'crc-32';

/**
 * Ids follow from the batch that makes them, so a batch that is run again makes the same ones. The close time keeps
 * them apart from those of an earlier stack or sandbox, which a partner's duplicate check may still remember.
 */
export interface Origin {
  readonly market: string;
  readonly sequence: number;
  readonly now: number;
}

/**
 * Numbers one batch's events, or its assignments. One count for a whole exchange would show each firm, by the gaps, how
 * busy its competitors are. So there, each set of parties has a count of its own.
 */
export class Ids {
  readonly #stem: string;
  readonly #counts = new Map<string, number>();

  constructor(prefix: 'evt' | 'asg', { market, sequence, now }: Origin) {
    this.#stem = [prefix, market, Math.round(now * 1000).toString(36), sequence].join('_');
  }

  next(parties?: readonly string[]): string {
    // Two sets with the same checksum share a count, so no id is ever made twice.
    const group = parties ? String(crc32.str(parties.join()) >>> 0).padStart(10, '0') : '';
    const count = this.#counts.get(group) ?? 0;
    this.#counts.set(group, count + 1);
    return `${this.#stem}_${group}${count}`;
  }
}

/** The batch that made an event or an assignment. */
export function sequenceOf(id: string): number | undefined {
  const sequence = /^(?:evt|asg)_[a-z0-9-]+_[a-z0-9]+_(\d{1,12})_\d+$/.exec(id)?.[1];
  return sequence === undefined ? undefined : Number(sequence);
}
