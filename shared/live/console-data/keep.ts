/** What each batch leaves for the console, firm by firm, so that no question opens a batch record. */
import pMap from 'p-map';
import { type AssignmentEntry, isLive, type TaskEntry, taskKey } from '../../market/entries.ts';
import type { MarketEvent } from '../../market/events.ts';
import { Firms } from '../../market/firms.ts';
import { toCents } from '../../market/money.ts';
import type { BatchRecord } from '../store/records.ts';
import { readRows } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { PARALLEL_CALLS } from '../store/table.ts';
import { addToBooks } from './books.ts';
import { figuresOf, type Share } from './figures.ts';
import { addToList, type Rows } from './lists.ts';
import { sample } from './sample.ts';

/** One bad batch must not fill the list of unserved tasks. */
const MOST_UNSERVED = 40;

/** Batches must come in order, as they are published. One that comes again changes nothing. */
export async function keepBooks(store: Store, record: BatchRecord): Promise<void> {
  const { sequence, now, messages } = record.input;
  const market = record.input.market.name;
  const queuedSeconds = Math.round(messages.reduce((most, { at }) => Math.max(most, now - at), 0));
  const shares = sharesOf(record);
  const writes = [
    ...[...shares].flatMap(([owner, share]) => [
      () => addToBooks(store, { market, owner }, now, { sequence, queuedSeconds, totals: figuresOf(share) }),
      () => addToList(store, { name: 'unserved', market, firm: owner }, now, unservedIn(share)),
      async () => addToList(store, { name: 'fares', market, firm: owner }, now, await faresIn(store, market, share)),
    ]),
    ...[...endedIn(record, shares)].map(
      ([firm, rows]) =>
        () =>
          addToList(store, { name: 'ended', market, firm }, now, rows),
    ),
  ];
  await pMap(writes, (write) => write(), { concurrency: PARALLEL_CALLS });
}

/** The batch, split by the owner of its tasks. The first owner always has a share, as its books also time the queue. */
function sharesOf({ input, output }: BatchRecord): Map<string | undefined, Share> {
  const firms = new Firms(input.firms);
  const events = Map.groupBy(output.events, ({ data }) => firms.ownerNamed((data as { ownerId?: string }).ownerId));
  const owned = output.saved.filter((entry) => entry.kind === 'task' || entry.kind === 'assignment');
  const saved = Map.groupBy(owned, ({ owner }) => owner);
  const { messages } = input;
  return new Map(
    [undefined, ...events.keys()].map((owner) => [
      owner,
      { events: events.get(owner) ?? [], saved: saved.get(owner) ?? [], messages },
    ]),
  );
}

function tasksNamedBy({ events, saved }: Share, ...types: MarketEvent['type'][]): TaskEntry[] {
  const ids = new Set(
    events.flatMap(({ type, data }) => (types.includes(type) && 'taskId' in data ? data.taskId : [])),
  );
  return saved.filter((entry) => entry.kind === 'task').filter(({ id }) => ids.has(id));
}

function unservedIn(share: Share): Rows['unserved'][] {
  const { shown } = sample(tasksNamedBy(share, 'task.expired'), MOST_UNSERVED);
  return shown.map(({ id, lat, lon, cause = 'too_short' }) => [id, lat, lon, cause]);
}

function endedIn(
  { input, output }: BatchRecord,
  shares: Map<string | undefined, Share>,
): Map<string | undefined, Rows['ended'][]> {
  const lists = new Map<string | undefined, Rows['ended'][]>();
  function add(firm: string | undefined, row: Rows['ended']): void {
    if (!lists.has(firm)) lists.set(firm, []);
    lists.get(firm)!.push(row);
  }
  for (const [owner, share] of shares) {
    for (const { id, status } of tasksNamedBy(share, 'assignment.completed', 'task.cancelled', 'task.expired'))
      if (status !== 'assigned') add(owner, ['task', id, status]);
  }
  for (const { type, data } of output.events) {
    if (type === 'assignment.completed' && data.ownerId !== undefined && data.ownerId !== data.partnerId)
      add(data.partnerId, ['ride', data.taskId, data.ownerId, data.assignmentId]);
  }
  for (const entry of output.saved)
    if (entry.kind === 'worker' && !isLive(entry, input.now)) add(entry.partner, ['worker', entry.id]);
  return lists;
}

/** The fares that lenders reported in the batch, and those that their owner settled. */
async function faresIn(store: Store, market: string, { events, saved }: Share): Promise<Rows['fares'][]> {
  const idsIn = (wanted: 'assignment.updated' | 'assignment.completed'): Set<string> =>
    new Set(events.flatMap(({ type, data }) => (type === wanted ? data.assignmentId : [])));
  const [updated, completed] = [idsIn('assignment.updated'), idsIn('assignment.completed')];
  const reported = saved.filter(
    (entry): entry is AssignmentEntry =>
      entry.kind === 'assignment' && entry.reportedFare !== undefined && updated.has(entry.id),
  );
  const rewards = new Map(saved.filter((entry) => entry.kind === 'task').map(({ id, reward }) => [id, reward]));
  // A fare that comes after the completion leaves its task unchanged, and so out of the batch.
  const earlier = reported.filter(({ taskId, fare }) => fare === undefined && !rewards.has(taskId));
  const keys = new Set(earlier.map(({ taskId, owner }) => taskKey(taskId, owner)));
  for (const { posted, entry } of await readRows(store, market, [...keys]))
    if (posted) rewards.set(posted.id, (entry as TaskEntry | undefined)?.reward ?? posted.reward);

  return reported.flatMap(({ id, taskId, partner, workerId, fare, reportedFare }): Rows['fares'][] => {
    const [rewardCents, reportedCents] = [toCents(rewards.get(taskId) ?? 0), toCents(reportedFare!)];
    if (fare === undefined && rewardCents !== reportedCents)
      return [[id, { taskId, partner, workerId, rewardCents, reportedCents }]];
    // One that was completed in this batch has never been listed.
    return completed.has(id) ? [] : [[id]];
  });
}
