import type { Found, FoundTask } from '../../shared/live/console-data/found.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import type { Subject } from '../link.ts';
import type { Service } from '../service.ts';

export interface Result extends Found {
  /** The task's. */
  readonly events: readonly MarketEvent[];
}

interface HistoryPage {
  readonly events: MarketEvent[];
  readonly hasMore: boolean;
  readonly cursor?: string;
}

export const idOf = ({ find, task, worker }: Subject): string | undefined => find ?? task ?? worker;

/** A history opens batch records, so that of `before` is kept while its task has not changed. */
export async function lookUp(service: Service, subject: Subject, before?: Result): Promise<Result> {
  const found = await service.own<Found>('/search', { id: idOf(subject) });
  const task = subject.worker === undefined ? found.task : undefined;
  const workers = found.workers.filter(
    ({ partner }) => subject.task === undefined && (subject.partner ?? partner) === partner,
  );
  if (!task) return { workers, events: [] };
  const isUnchanged = before?.task?.revision === task.revision;
  return { task, workers, events: isUnchanged ? before.events : await readHistory(service, task) };
}

async function readHistory(service: Service, { id }: FoundTask): Promise<MarketEvent[]> {
  const events: MarketEvent[] = [];
  for (let page: Partial<HistoryPage> = { hasMore: true }; page.hasMore; ) {
    page = await service.api<HistoryPage>(`/tasks/${encodeURIComponent(id)}/events`, { cursor: page.cursor });
    events.push(...page.events!);
  }
  return events;
}
