import type { Arm } from '../engine/algorithms/ucb/arm.ts';
import type { Memory } from '../engine/decision.ts';
import { isOnMap, type Roads } from '../engine/roads/index.ts';
import { adjust } from './adjustments.ts';
import { answer, cancelTask, returnUnaccepted } from './assignments.ts';
import { shedExcess } from './capacity.ts';
import type { Market } from './config.ts';
import { editTask } from './edits.ts';
import { dueBy, timeOut } from './endings.ts';
import { type Entry, entriesNamedBy, isOpen, keyOf, seeksWorker } from './entries.ts';
import { indexOf } from './entry-index.ts';
import type { MarketEvent } from './events.ts';
import { match } from './match.ts';
import type { Message } from './messages.ts';
import { type Pace, paceIn } from './pace.ts';
import { rescueStalled, stallsAt } from './stalls.ts';
import { addTallies, type Tally, tallyOf } from './tally.ts';
import { admitTask, endWaits } from './tasks.ts';
import { clearWorkers, reportWorkers, resumeWorker, signOff } from './workers.ts';
import { type Occasion, WorkingSet } from './working-set.ts';

/** A market between two batches. */
export interface MarketState {
  readonly closedAt: number;
  readonly entries: readonly Entry[];
  /** The bandit's arms are not here: they live in the market's head item, and come in with the input. */
  readonly memory: Omit<Memory, 'arms'>;
  readonly totals: Tally;
  /** Version 1 has none. */
  readonly pace?: Pace;
  readonly clearedAt?: readonly (readonly [partner: string, time: number])[];
}

/** Everything but the state that decides a batch. It is recorded, so that the batch can be run again. */
export interface StepInput extends Occasion {
  readonly messages: readonly Message[];
  /** The saved entries for the keys in `keysToRecall`. */
  readonly recalled: readonly Entry[];
  readonly arms?: readonly Arm[];
  /** The id of the map, in a market with roads. */
  readonly map?: string;
}

export interface BatchSummary extends Tally {
  readonly tasks: number;
  readonly innerWorkers: number;
  readonly outerWorkers: number;
  /** With roads, how many of those tasks and workers were off the map, so that their ways were estimated. */
  readonly offMap?: number;
}

export interface StepOutput {
  readonly events: readonly MarketEvent[];
  /** Entries to write to their rows. */
  readonly saved: readonly Entry[];
  readonly arms?: readonly Arm[];
  readonly summary: BatchSummary;
}

export const EMPTY_STATE: MarketState = { closedAt: 0, entries: [], memory: {}, totals: tallyOf(0, [], []) };

/** Runs one batch of a market. It is pure: no clock, no I/O, and `state` is left as it was. `roads` is `input.map`. */
export function step(state: MarketState, input: StepInput, roads?: Roads): { state: MarketState; output: StepOutput } {
  const { market, now } = input;
  const set = new WorkingSet(input, state.entries, paceIn(market, state.pace, roads), roads);
  for (const entry of input.recalled) set.add({ ...entry });
  set.clearedAt = new Map(state.clearedAt);

  for (const message of input.messages.toSorted((a, b) => a.at - b.at)) apply(set, message, state.closedAt);
  for (const assignment of set.all('assignment', (one) => now > dueBy(one))) timeOut(set, assignment, now);
  endWaits(set);
  shedExcess(set);
  const { batch, decision } = match(set, { ...state.memory, arms: input.arms });
  rescueStalled(set);

  const { saved, kept } = set.finish();
  const { arms, ...memory } = decision.memory;
  const tally = tallyOf(now, decision.assignments, set.events);
  const free = batch.workers.filter(({ freeAt }) => freeAt === undefined);
  const innerWorkers = free.filter(({ kind }) => kind === 'inner').length;
  const summary = {
    ...tally,
    tasks: batch.tasks.length,
    innerWorkers,
    outerWorkers: free.length - innerWorkers,
    ...(roads && { offMap: [...batch.tasks, ...free].filter((one) => !isOnMap(roads, one)).length }),
  };
  const totals = addTallies(state.totals, tally);
  return {
    state: { closedAt: now, entries: kept, memory, totals, pace: set.pace, clearedAt: [...set.clearedAt] },
    output: { events: set.events, saved, arms, summary },
  };
}

/** The entries that messages name and the state does not hold. Each is new, or is to be found in its row. */
export function keysToRecall(state: MarketState, messages: readonly Message[]): string[] {
  const held = indexOf(state.entries);
  const missing = messages.flatMap((message) =>
    entriesNamedBy(message).filter((name) => held.find(name) === undefined),
  );
  return [...new Set(missing.map(keyOf))];
}

/** The time from which a batch could change `state` even if no message came. */
export function restsUntil({ entries, closedAt }: MarketState, market: Market): number {
  let until = Number.POSITIVE_INFINITY;
  for (const entry of entries) {
    if (entry.kind === 'task' && seeksWorker(closedAt, entry)) return 0;
    if (entry.kind === 'task' && entry.status === 'waiting') until = Math.min(until, entry.time);
    if (entry.kind === 'assignment' && isOpen(entry))
      until = Math.min(until, dueBy(entry), stallsAt(entry, market) ?? until);
  }
  return until;
}

function apply(set: WorkingSet, message: Message, previousClose: number): void {
  if (message.type === 'tasks') for (const task of message.tasks) admitTask(set, task);
  else if (message.type === 'cancel') cancelTask(set, message, previousClose);
  else if (message.type === 'edit') editTask(set, message, previousClose);
  else if (message.type === 'resume') resumeWorker(set, message);
  else if (message.type === 'workers') reportWorkers(set, message);
  else if (message.type === 'adjust') adjust(set, message);
  else if (message.type === 'clear') clearWorkers(set, message);
  else if (message.type === 'answers') for (const one of message.answers) answer(set, one, message.at);
  else if (message.type !== 'off-duty') answer(set, message, message.at);
  else if (signOff(set, message)) returnUnaccepted(set, message);
}
