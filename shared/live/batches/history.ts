import pMap from 'p-map';
import { type AssignmentEntry, assignmentKey, type TaskEntry } from '../../market/entries.ts';
import type { MarketEvent } from '../../market/events.ts';
import { Firms } from '../../market/firms.ts';
import { sequenceOf } from '../../market/ids.ts';
import { MOST_HISTORY } from '../../market/working-set.ts';
import { findBatch, isRetained } from '../store/batch-index.ts';
import { readRecord } from '../store/records.ts';
import { readRow } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { MOST_RECORDS } from './feed.ts';

const RECORDS_AT_ONCE = 4;

export interface History {
  readonly events: MarketEvent[];
  /** The batch at which to go on, if there are more. */
  readonly next?: number;
  /** Some events are known to be missing, and cannot be had. */
  readonly isPartial: boolean;
}

/** A task's events from the batch `first` on. */
export async function readHistory(store: Store, market: string, task: TaskEntry, first: number): Promise<History> {
  /** Nothing, if the batch is past retention. */
  async function eventsIn(sequence: number): Promise<MarketEvent[] | undefined> {
    const batch = await findBatch(store, market, sequence);
    if (!batch || !isRetained(store, batch)) return undefined;
    const { input, output } = await readRecord(store, batch.recordKey);
    const firms = new Firms(input.firms);
    return output.events.filter(
      ({ data }) => 'taskId' in data && data.taskId === task.id && firms.ownerNamed(data.ownerId) === task.owner,
    );
  }
  const key = task.assignmentId && assignmentKey(task.assignmentId);
  const assignment = key ? (await readRow<AssignmentEntry>(store, market, key)).entry : undefined;
  const all = batchesOf(task, assignment);
  const sequences = all.filter((sequence) => sequence >= first);
  const found = await pMap(sequences.slice(0, MOST_RECORDS), eventsIn, { concurrency: RECORDS_AT_ONCE });
  const events = found.flatMap((some) => some ?? []);
  const isAllHere = found.length === all.length;
  const isPartial =
    found.includes(undefined) ||
    all.length >= MOST_HISTORY ||
    beganInVersion1(events, assignment) ||
    (isAllHere && lacksAnOffer(events, task));
  return { events, next: sequences[MOST_RECORDS], isPartial };
}

/** Version 1 kept no history. Of that time, the batches that made the assignment and last saved each row are known. */
function batchesOf(task: TaskEntry, assignment: AssignmentEntry | undefined): number[] {
  const sequences = [...(task.history ?? [task.savedIn])];
  if (task.assignmentId !== undefined)
    sequences.push(sequenceOf(task.assignmentId), ...(assignment?.history ?? [assignment?.savedIn]));
  return [...new Set(sequences)].filter((sequence) => sequence !== undefined).sort((a, b) => a - b);
}

/** Only an assignment of version 1 has no ETA. Its accept may have come in a batch that nothing names. */
function beganInVersion1(events: readonly MarketEvent[], assignment: AssignmentEntry | undefined): boolean {
  const isOld = ({ etaSeconds }: { etaSeconds?: number }): boolean => etaSeconds === undefined;
  return (
    (assignment && isOld(assignment)) || events.some(({ type, data }) => type === 'assignment.created' && isOld(data))
  );
}

/** Every worker who gave the task back was offered it first. */
function lacksAnOffer(events: readonly MarketEvent[], { barred = [], assignmentId }: TaskEntry): boolean {
  const offers = events.filter(({ type }) => type === 'assignment.created');
  return offers.length < barred.length + (assignmentId ? 1 : 0);
}
