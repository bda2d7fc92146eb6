import pMap from 'p-map';
import { type AssignmentEntry, assignmentKey, type TaskEntry } from '../../market/entries.ts';
import type { MarketEvent } from '../../market/events.ts';
import { sequenceOf } from '../../market/ids.ts';
import { findBatch, isRetained } from '../store/batch-index.ts';
import { readRecord } from '../store/records.ts';
import { readRow } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { MOST_RECORDS } from './feed.ts';

const RECORDS_AT_ONCE = 4;

/** A task's events from the batch `first` on, and the batch at which to go on if there are more. */
export async function readHistory(
  store: Store,
  market: string,
  task: TaskEntry,
  first: number,
): Promise<{ events: MarketEvent[]; next?: number }> {
  async function eventsIn(sequence: number): Promise<MarketEvent[]> {
    const batch = await findBatch(store, market, sequence);
    if (!batch || !isRetained(store, batch)) return [];
    const { events } = (await readRecord(store, batch.recordKey)).output;
    return events.filter(({ data }) => 'taskId' in data && data.taskId === task.id);
  }
  const sequences = (await batchesOf(store, market, task)).filter((sequence) => sequence >= first);
  const events = await pMap(sequences.slice(0, MOST_RECORDS), eventsIn, { concurrency: RECORDS_AT_ONCE });
  return { events: events.flat(), next: sequences[MOST_RECORDS] };
}

/** Version 1 kept no history. Of that time, the batches that made the assignment and last saved each row are known. */
async function batchesOf(store: Store, market: string, task: TaskEntry): Promise<number[]> {
  const sequences = [...(task.history ?? [task.savedIn])];
  if (task.assignmentId !== undefined) {
    const { entry } = await readRow<AssignmentEntry>(store, market, assignmentKey(task.assignmentId));
    sequences.push(sequenceOf(task.assignmentId), ...(entry?.history ?? [entry?.savedIn]));
  }
  return [...new Set(sequences)].filter((sequence) => sequence !== undefined).sort((a, b) => a - b);
}
