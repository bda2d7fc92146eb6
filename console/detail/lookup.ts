import type { Found, FoundTask } from '../../shared/live/console-data/found.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import type { Desk } from '../desk.ts';
import type { Subject } from '../link.ts';
import { pathOf } from '../service.ts';

export interface Result extends Found {
  /** The order's. A lender has none, since an order's history is its owner's. */
  readonly events: readonly MarketEvent[];
}

interface HistoryPage {
  readonly events: MarketEvent[];
  readonly hasMore: boolean;
  readonly cursor?: string;
}

/** A history opens batch records, so that of `before` is kept while its order has not changed. */
export async function lookUp(desk: Desk, subject: Subject, before?: Result): Promise<Result> {
  const found = await desk.service.own<Found>('/subject', subject);
  const { task } = found;
  if (!task || task.ride !== undefined) return { ...found, events: [] };
  const isUnchanged = before?.task?.revision === task.revision;
  return { task, events: isUnchanged ? before.events : await readHistory(desk, task) };
}

async function readHistory({ service, market }: Desk, { id, owner }: FoundTask): Promise<MarketEvent[]> {
  const events: MarketEvent[] = [];
  const ownerId = market.exchange ? owner : undefined;
  for (let page: Partial<HistoryPage> = { hasMore: true }; page.hasMore; ) {
    page = await service.api<HistoryPage>(pathOf('tasks', id, 'events'), { cursor: page.cursor, ownerId });
    events.push(...page.events!);
  }
  return events;
}
