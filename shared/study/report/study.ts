import type { Position } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import type { TripOptions } from '../trips/options.ts';
import type { InputNotes } from '../trips/reading.ts';
import type { Outcome, Served } from './outcome.ts';
import { type Period, periodOf } from './period.ts';

/** Where a replay's input came from, by the flags of `replay`. With no file and no market, it is synthetic. */
export type Origin = Partial<TripOptions> &
  Readonly<Partial<Record<'arrivals' | 'inner' | 'outer' | 'zones' | 'roads' | 'from' | 'to' | 'market', string>>>;

/** What either kind of report is told beside its replays. */
export interface Subject {
  /** For the title, such as a file's name. */
  readonly source: string;
  readonly origin: Origin;
  readonly settings: Settings;
}

type Demand = Position & { readonly id: string; readonly time: number };

/** What the sections that both kinds of report have in common draw on. All of it leaves out the warm-up. */
export interface Study<Result extends Outcome = Outcome> extends Subject {
  readonly noun: 'task' | 'rider';
  readonly notes: Partial<InputNotes>;
  readonly period: Period;
  readonly tasks: readonly Demand[];
  readonly warmUpTasks: number;
  /** Present when times are rounded coarsely enough to shape the results. */
  readonly roundedToSeconds: number | undefined;
  /** Best first. */
  readonly outcomes: readonly Result[];
  /** The run that the report describes. */
  readonly featured: Result;
  /** Who served each task that the featured run served. */
  readonly servedBy: ReadonlyMap<string, 'inner' | 'outer'>;
  /** The featured algorithm with the inner fleet alone. Undefined when there are no partners anyway. */
  readonly withoutPartners: Outcome | undefined;
}

const COARSE_STEPS = [3600, 1800, 900, 600, 300];
/** Fewer tasks may fall on round times by chance. */
const ENOUGH_TO_TELL = 20;

/** The part of a study that depends on no run. */
export function demandOf<Item extends Demand>(all: readonly Item[], notes: Partial<InputNotes>) {
  const period = periodOf(all);
  const tasks = all.filter(({ time }) => time >= period.from);
  // An arrivals file has no reader's word on its rounding, so its times must show it.
  const roundedToSeconds = COARSE_STEPS.find(
    (step) =>
      step === notes.roundedToSeconds || (all.length >= ENOUGH_TO_TELL && all.every(({ time }) => time % step === 0)),
  );
  return { notes, period, tasks, warmUpTasks: all.length - tasks.length, roundedToSeconds };
}

export function serversOf(served: readonly Served[]): Study['servedBy'] {
  return new Map(served.map(({ task, worker }) => [task.id, worker.kind]));
}

export function isSynthetic({ arrivals, inner, market }: Origin): boolean {
  return (arrivals ?? inner ?? market) === undefined;
}
