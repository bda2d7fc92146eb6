import { isBorrowed } from '../../engine/eligibility.ts';
import type { Position } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import type { TripOptions } from '../trips/options.ts';
import type { InputNotes } from '../trips/reading.ts';
import { type Money, moneyIn } from './figures.ts';
import type { Outcome, Served } from './outcome.ts';
import { type Period, periodOf } from './period.ts';

/** Where a replay's input came from, by the flags of `replay`. With no file and no market, it is synthetic. */
export type Origin = Partial<TripOptions> &
  Readonly<Partial<Record<'arrivals' | 'inner' | 'outer' | 'zones' | 'roads' | 'from' | 'to' | 'market', string>>> & {
    /** The trip files that `--firms` names. */
    readonly files?: readonly string[];
    readonly firms?: string;
    readonly isDealt?: boolean;
    readonly prebooked?: number;
  };

/** What every kind of report is told beside its replays. */
export interface Subject {
  /** For the title, such as a file's name. */
  readonly source: string;
  readonly origin: Origin;
  readonly settings: Settings;
}

type Demand = Position & { readonly id: string; readonly time: number };

/** What the sections that every kind of report has draw on. All of it leaves out the warm-up, if there is one. */
export interface Scene extends Subject {
  readonly noun: 'task' | 'rider';
  readonly notes: Partial<InputNotes>;
  readonly money: Money;
  readonly period: Period;
  readonly tasks: readonly Demand[];
  readonly warmUpTasks: number;
  /** Present when times are rounded coarsely enough to shape the results. */
  readonly roundedToSeconds: number | undefined;
  /** The run that the report describes. */
  readonly featured: Pick<Outcome, 'algorithm' | 'assigned'>;
  /** Who served each task that the featured run served. */
  readonly servedBy: ReadonlyMap<string, 'own' | 'borrowed'>;
}

/** A comparison of algorithms. */
export interface Study<Result extends Outcome = Outcome> extends Scene {
  /** Best first. */
  readonly outcomes: readonly Result[];
  readonly featured: Result;
  /** The featured algorithm with no borrowed worker. Undefined when there is none to borrow anyway. */
  readonly withoutPartners: Outcome | undefined;
}

const COARSE_STEPS = [3600, 1800, 900, 600, 300];
/** Fewer tasks may fall on round times by chance. */
const ENOUGH_TO_TELL = 20;

/** The part of a study that depends on no run. */
export function demandOf<Item extends Demand>(
  all: readonly Item[],
  notes: Partial<InputNotes>,
  { hasWarmUp = true } = {},
) {
  const whole = periodOf(all);
  const period = hasWarmUp ? whole : { ...whole, from: whole.first };
  const tasks = hasWarmUp ? all.filter(({ time }) => time >= period.from) : all;
  // An arrivals file has no reader's word on its rounding, so its times must show it.
  const roundedToSeconds = COARSE_STEPS.find(
    (step) =>
      step === notes.roundedToSeconds || (all.length >= ENOUGH_TO_TELL && all.every(({ time }) => time % step === 0)),
  );
  return {
    notes,
    money: moneyIn(notes.currency),
    period,
    tasks,
    warmUpTasks: all.length - tasks.length,
    roundedToSeconds,
  };
}

export function serversOf(served: readonly Served[]): Scene['servedBy'] {
  return new Map(served.map(({ task, worker }) => [task.id, isBorrowed(task, worker) ? 'borrowed' : 'own']));
}

export function isSynthetic({ arrivals, inner, market, files }: Origin): boolean {
  return (arrivals ?? inner ?? market ?? files?.[0]) === undefined;
}
