/**
 * A large batch's results are written in parts, which several copies of the results Lambda take at once. All that the
 * batch says of one task is in one part, so each part can tell the partners as soon as its own rows are written.
 *
 * The index notes finished parts by number. So a release that divides a batch differently must note them by other names.
 */
import { type Entry, scopedId } from '../../market/entries.ts';
import type { MarketEvent } from '../../market/events.ts';
import { Firms } from '../../market/firms.ts';
import type { BatchRecord, Part } from '../store/records.ts';

/** A part takes no further task once it has this many rows, which are about two seconds' work. */
export const PART_LIMITS = { rows: 2000 };

type Content = { readonly rows: Entry[]; readonly events: MarketEvent[]; readonly workers: Entry[] };

interface Subject {
  readonly taskId?: string;
  readonly ownerId?: string;
}

/** There is always at least one. Events keep their order, and those that are about no task go in the first part. */
export function partsOf({ input, output: { saved, events } }: BatchRecord): Part[] {
  const firms = new Firms(input.firms);
  const taskIn = ({ taskId, ownerId }: Subject): string | undefined =>
    taskId && scopedId({ id: taskId, owner: firms.ownerNamed(ownerId) });
  // An adjustment's row does not name its task, but its event does.
  const adjustedTasks = new Map(
    events.flatMap(({ type, data }) => (type === 'assignment.adjusted' ? [[data.assignmentId, taskIn(data)]] : [])),
  );
  function taskOf(row: Entry): string | undefined {
    if (row.kind === 'assignment') return scopedId({ id: row.taskId, owner: row.owner });
    return row.kind === 'adjustment' ? adjustedTasks.get(row.assignmentId) : scopedId(row);
  }

  const parts: Content[] = [{ rows: [], events: [], workers: [] }];
  function partWithRoom(): Content {
    const { rows, workers } = parts.at(-1)!;
    if (rows.length + workers.length >= PART_LIMITS.rows) parts.push({ rows: [], events: [], workers: [] });
    return parts.at(-1)!;
  }

  const { workers = [], others = [] } = Object.groupBy(saved, ({ kind }) => (kind === 'worker' ? 'workers' : 'others'));
  const partOfTask = new Map<string | undefined, Content>();
  for (const [task, rows] of Map.groupBy(others, taskOf)) {
    const part = partWithRoom();
    for (const row of rows) part.rows.push(row);
    partOfTask.set(task, part);
  }
  for (const event of events) (partOfTask.get(taskIn(event.data as Subject)) ?? parts[0]!).events.push(event);
  for (const worker of workers) partWithRoom().workers.push(worker);
  return parts.map((content) => ({ of: parts.length, market: input.market, isExchange: firms.isExchange, ...content }));
}
