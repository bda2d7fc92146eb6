/** Finds the open and recent tasks and workers by part of an id, and any that is still stored by the whole of it. */
import {
  type AssignmentEntry,
  assignmentKey,
  type Entry,
  statusAt,
  type TaskEntry,
  taskKey,
  workerKey,
} from '../../market/entries.ts';
import { sequenceOf } from '../../market/ids.ts';
import { entryFor } from '../../market/tasks.ts';
import { id as idSchema } from '../api/fields.ts';
import { readLatest } from '../batches/latest.ts';
import type { Services } from '../services.ts';
import { readRows } from '../store/rows.ts';
import type { Hits } from './found.ts';
import { readList } from './lists.ts';
import { phaseOf, phaseOfRide } from './orders.ts';
import { remember, turnOf } from './remember.ts';
import { readShelved } from './shelved.ts';
import { sightOf } from './sight.ts';
import type { Viewer } from './viewer.ts';

const MOST = { tasks: 8, workers: 4 };

type Matches = Omit<Hits, 'hasMore'>;

/** By way of capitals, so that ß is ss and the two forms of sigma are one. */
const fold = (text: string): string => text.normalize('NFKC').toLowerCase().toUpperCase();

export async function search(services: Services, viewer: Viewer, text: string): Promise<Hits> {
  const wanted = fold(text);
  const fits = ({ id }: { id: string }): boolean => fold(id).includes(wanted);
  const latest = await readLatest(services, viewer.market.name);
  const [shelved, ended, stored] = await Promise.all([
    readShelved(services, viewer, latest, MOST.tasks, fits),
    recentlyEnded(services, viewer),
    storedUnder(services, viewer, text),
  ]);
  const now = services.clock.now();
  const open = matchesAmong(viewer, [...latest.entries.values(), ...shelved.tasks], now);
  const named = matchesAmong(viewer, stored, now);

  /** The first that is known of each is the newest. A whole id comes before a part of one. */
  function best<Hit extends { id: string }>(hits: readonly Hit[], firmOf: (hit: Hit) => string | undefined): Hit[] {
    const distinct = [...Map.groupBy(hits, (hit) => `${firmOf(hit)}#${hit.id}`).values()].map(([hit]) => hit!);
    return distinct.sort((a, b) => Number(fold(b.id) === wanted) - Number(fold(a.id) === wanted));
  }
  const tasks = best([...open.tasks.filter(fits), ...named.tasks, ...ended.tasks.filter(fits)], ({ owner }) => owner);
  const workers = best([...open.workers, ...ended.workers, ...named.workers].filter(fits), ({ partner }) => partner);
  return {
    tasks: tasks.slice(0, MOST.tasks),
    workers: workers.slice(0, MOST.workers),
    hasMore: shelved.hasMore || tasks.length > MOST.tasks || workers.length > MOST.workers,
  };
}

function matchesAmong(viewer: Viewer, entries: readonly Entry[], now: number): Matches {
  const { tasks, workers, assignments } = sightOf(viewer, entries);
  const hitOf = (task: TaskEntry): Matches['tasks'][number] => ({
    ...viewer.refTo(task),
    phase: phaseOf(now, task, assignments.get(task.assignmentId ?? '')),
  });
  const lent = [...assignments.values()].filter((assignment) => !viewer.seesTask(assignment));
  return {
    tasks: [...tasks.map(hitOf), ...lent.map((ride) => ({ ...viewer.refToTaskOf(ride), phase: phaseOfRide(ride) }))],
    workers: workers.map((worker) => ({ id: worker.id, partner: worker.partner, status: statusAt(now, worker) })),
  };
}

async function recentlyEnded(services: Services, viewer: Viewer): Promise<Matches> {
  const { market, owners, partners, isHost } = viewer;
  const lists = [...new Set([...owners, ...partners.map(({ id }) => id)])].map(async (firm) => {
    const rows = await remember(services, `ended#${market.name}#${firm ?? ''}`, turnOf(services, market), () =>
      readList(services, { name: 'ended', market: market.name, firm }),
    );
    return rows.map((listed) => ({ ...listed, firm }));
  });
  const rows = (await Promise.all(lists)).flat().sort((a, b) => b.time - a.time);
  return {
    tasks: rows.flatMap(({ row, firm }): Matches['tasks'] => {
      if (row[0] === 'task' && viewer.seesTask({ owner: firm }))
        return [{ ...viewer.refTo({ id: row[1], owner: firm }), phase: row[2] }];
      const isLent = row[0] === 'ride' && !isHost && firm === viewer.seat.id;
      return isLent ? [{ id: row[1], owner: row[2], ride: row[3], phase: 'completed' }] : [];
    }),
    workers: rows.flatMap(({ row: [kind, id], firm }) =>
      kind === 'worker' ? { id, partner: firm!, status: 'off_duty' as const } : [],
    ),
  };
}

/** The entries whose rows have this very id. An assignment's id, as on a statement, finds its task. */
async function storedUnder(services: Services, viewer: Viewer, id: string): Promise<Entry[]> {
  // A text with a # in it could spell the key of another firm's task.
  if (!idSchema.safeParse(id).success) return [];
  const read = async (keys: string[]): Promise<Entry[]> =>
    (await readRows(services, viewer.market.name, keys)).flatMap(
      ({ posted, entry }) => entry ?? (posted ? entryFor(posted) : []),
    );
  const entries = await read([
    ...viewer.owners.map((owner) => taskKey(id, owner)),
    ...viewer.partners.map((partner) => workerKey(partner.id, id)),
    ...(sequenceOf(id) === undefined ? [] : [assignmentKey(id)]),
  ]);
  const assignment = entries.find((entry): entry is AssignmentEntry => entry.kind === 'assignment');
  return assignment ? [...entries, ...(await read([taskKey(assignment.taskId, assignment.owner)]))] : entries;
}
