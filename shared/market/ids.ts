/**
 * Ids follow from the batch that makes them, so a batch that is run again makes the same ones. The close time keeps
 * them apart from those of an earlier stack or sandbox, which a partner's duplicate check may still remember.
 */
export interface Origin {
  readonly market: string;
  readonly sequence: number;
  readonly now: number;
}

export function idFor(prefix: 'evt' | 'asg', { market, sequence, now }: Origin, index: number): string {
  return [prefix, market, Math.round(now * 1000).toString(36), sequence, index].join('_');
}

/** The batch that made an event or an assignment. */
export function sequenceOf(id: string): number | undefined {
  const sequence = /^(?:evt|asg)_[a-z0-9-]+_[a-z0-9]+_(\d{1,12})_\d+$/.exec(id)?.[1];
  return sequence === undefined ? undefined : Number(sequence);
}
