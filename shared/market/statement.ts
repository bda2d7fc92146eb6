import { z } from 'zod';
import { type MarketEvent, ownerId } from './events.ts';
import { toCents } from './money.ts';

const amounts = {
  baseCents: z.int(),
  bonusCents: z.int(),
  totalCents: z.int().describe('Hundredths in every currency. The base, the bonus and any adjustments make it up.'),
};

export const lineSchema = z.object({
  completedAt: z.iso.datetime().describe('The timestamp of the `assignment.completed` or `assignment.adjusted` event.'),
  partnerId: z.string(),
  assignmentId: z.string(),
  taskId: z.string(),
  workerId: z.string(),
  ...amounts,
  ending: z.enum(['reported', 'timeout']).optional().describe('How the assignment came to be completed.'),
  adjustmentId: z.string().optional().describe('Present if the line is an adjustment, as are the next two.'),
  adjustmentCents: z.int().optional(),
  reason: z.string().optional(),
  ownerId,
});

export const totalSchema = z.object({
  partnerId: z.string(),
  assignments: z.int(),
  ...amounts,
  adjustments: z.int().optional().describe('Absent if there are none, as is their sum.'),
  adjustmentCents: z.int().optional(),
  ownerId,
});

export const balanceSchema = z.object({ partnerId: z.string(), netCents: z.int() });

/** What a task's owner owes a lender for one assignment, or by one adjustment. */
export type Line = z.infer<typeof lineSchema>;
export type Total = z.infer<typeof totalSchema>;
export type Balance = z.infer<typeof balanceSchema>;

/** A lender and the owner who owes it. What was owed before a market became an exchange names no owner. */
export type Account = Pick<Total, 'partnerId' | 'ownerId'>;

export const accountKey = ({ partnerId, ownerId }: Account): string =>
  ownerId === undefined ? partnerId : `${partnerId}#${ownerId}`;

const accountOf = ({ partnerId, ownerId }: Account): Account => ({
  partnerId,
  ...(ownerId !== undefined && { ownerId }),
});

/** Lines are made from the events and from nothing else, so the two cannot disagree. */
export function linesOf(events: readonly MarketEvent[]): Line[] {
  return events.flatMap(({ type, timestamp, data }): Line | [] => {
    if (type !== 'assignment.completed' && type !== 'assignment.adjusted') return [];
    const { assignmentId, taskId, workerId } = data;
    const about = { completedAt: timestamp, ...accountOf(data), assignmentId, taskId, workerId };
    if (type === 'assignment.adjusted') {
      const { adjustmentId, reason } = data;
      const totalCents = toCents(data.amount);
      return { ...about, baseCents: 0, bonusCents: 0, totalCents, adjustmentId, adjustmentCents: totalCents, reason };
    }
    if (data.payment === 0) return [];
    const cents = { baseCents: toCents(data.basePayment), bonusCents: toCents(data.bonus) };
    return { ...about, ...cents, totalCents: toCents(data.payment), ending: data.reason };
  });
}

/** Adds up lines, or totals, by account. */
export function totalsOf(parts: readonly (Line | Total)[]): Total[] {
  const totals = new Map<string, Total>();
  for (const part of parts) {
    const key = accountKey(part);
    const total = totals.get(key) ?? { ...accountOf(part), assignments: 0, baseCents: 0, bonusCents: 0, totalCents: 0 };
    const { assignments, adjustments } = countsOf(part);
    total.assignments += assignments;
    total.baseCents += part.baseCents;
    total.bonusCents += part.bonusCents;
    total.totalCents += part.totalCents;
    if (adjustments) {
      total.adjustments = (total.adjustments ?? 0) + adjustments;
      total.adjustmentCents = (total.adjustmentCents ?? 0) + part.adjustmentCents!;
    }
    totals.set(key, total);
  }
  return [...totals.values()].sort((a, b) => (accountKey(a) < accountKey(b) ? -1 : 1));
}

/** What was added between two sets of totals. */
export function differenceOf(later: readonly Total[], earlier: readonly Total[]): Total[] {
  const before = new Map(earlier.map((total) => [accountKey(total), total]));
  const differences = later.map((total) => {
    const { partnerId: _, ownerId: __, ...figures } = total;
    const names = Object.keys(figures) as (keyof typeof figures)[];
    const added = names.map((name) => [name, figures[name]! - (before.get(accountKey(total))?.[name] ?? 0)]);
    return { ...accountOf(total), ...Object.fromEntries(added) } as Total;
  });
  return totalsOf(differences.filter(({ assignments, adjustments }) => assignments || adjustments));
}

/**
 * What each other firm owes `firm`, less what `firm` owes it. With no `firm`, it is what all the others together owe
 * each one, so those balances sum to 0.
 */
export function balancesOf(totals: readonly Total[], firm?: string): Balance[] {
  const net = new Map<string, number>();
  const add = (id: string, cents: number): unknown => net.set(id, (net.get(id) ?? 0) + cents);
  for (const { partnerId, ownerId = '', totalCents } of totals) {
    if (firm === undefined) {
      add(partnerId, totalCents);
      add(ownerId, -totalCents);
    } else if (firm === partnerId) add(ownerId, totalCents);
    else if (firm === ownerId) add(partnerId, -totalCents);
  }
  return [...net.keys()].sort().map((partnerId) => ({ partnerId, netCents: net.get(partnerId)! }));
}

function countsOf(part: Line | Total): Pick<Total, 'assignments' | 'adjustments'> {
  if ('assignments' in part) return part;
  return part.adjustmentId === undefined ? { assignments: 1 } : { assignments: 0, adjustments: 1 };
}
