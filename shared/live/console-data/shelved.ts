import { type TaskEntry, taskKey } from '../../market/entries.ts';
import type { PostedTask } from '../../market/messages.ts';
import { entryFor } from '../../market/tasks.ts';
import type { Latest } from '../batches/latest.ts';
import { readRows } from '../store/rows.ts';
import { placeAt, readShelf } from '../store/shelf.ts';
import type { Store } from '../store/store.ts';
import type { Viewer } from './viewer.ts';

export interface Shelved {
  readonly tasks: readonly TaskEntry[];
  readonly hasMore: boolean;
}

/** The soonest of the viewer's pre-booked tasks that no batch has met. The shelf also keeps those that one has. */
export async function readShelved(
  store: Store,
  viewer: Viewer,
  { entries }: Latest,
  most: number,
  fits?: (task: PostedTask) => boolean,
): Promise<Shelved> {
  const { name } = viewer.market;
  const isWanted = (task: PostedTask): boolean => viewer.seesTask(task) && (fits?.(task) ?? true);
  // Sifting reads larger pages, so it is not asked for where every task is wanted.
  const only = viewer.seesMarket && !fits ? undefined : isWanted;
  const found = await readShelf(store, name, { after: placeAt(store.clock.now()), before: 1e11, most: most + 1, only });
  const keys = found.slice(0, most).flatMap(({ task }) => (isWanted(task) ? taskKey(task.id, task.owner) : []));
  const rows = await readRows(
    store,
    name,
    [...new Set(keys)].filter((key) => !entries.has(key)),
  );
  return {
    tasks: rows.flatMap(({ posted, entry }) => (posted && !entry ? entryFor(posted) : [])),
    hasMore: found.length > most,
  };
}
