import type { AlgorithmName } from '../../engine/algorithms/index.ts';
import type { Settings } from '../../engine/settings.ts';
import type { InputNotes } from '../trips/reading.ts';
import { type Books, booksOf } from './books.ts';
import { type InputSummary, summaryOf } from './city.ts';
import type { Firm } from './firms.ts';
import type { FleetRules } from './options.ts';
import { decideBy, roundsOf, type Sharing } from './rounds.ts';
import { type FleetRun, simulateFirms } from './simulate.ts';

export interface FirmResult extends Books {
  readonly name: string;
}

/** The books of all firms together, and of each. */
export interface SharingResult extends Books {
  readonly algorithm: AlgorithmName;
  readonly sharing: Sharing;
  readonly firms: readonly FirmResult[];
  /** All the time that the run took. It is the one figure that varies between repeats. */
  readonly matchSeconds: number;
}

export interface SharingReplay {
  readonly result: SharingResult;
  readonly run: FleetRun;
}

/** Replays firms under one way of sharing. Every way has the same riders, cars and luck. */
export function replayFirms(
  firms: readonly Firm[],
  sharing: Sharing,
  algorithm: AlgorithmName,
  rules: FleetRules,
  settings: Settings,
): SharingReplay {
  const started = performance.now();
  const run = simulateFirms(firms, roundsOf(sharing, firms.length, decideBy(algorithm)), rules, settings);
  const matchSeconds = (performance.now() - started) / 1000;
  const each = firms.map(({ name }, firm) => ({ name, ...booksOf(firms, run, [firm]) }));
  return { result: { algorithm, sharing, ...booksOf(firms, run, [...firms.keys()]), firms: each, matchSeconds }, run };
}

/** What `replay --firms --json` prints. */
export interface FirmsDocument {
  readonly input: InputSummary & { readonly tasks: number; readonly cars: number; readonly firms: number };
  /** For each algorithm, one for each way of sharing. */
  readonly results: readonly SharingResult[];
}

export function firmsDocument(
  firms: readonly Firm[],
  notes: Partial<InputNotes>,
  results: readonly SharingResult[],
): FirmsDocument {
  const tasks = firms.reduce((sum, { trips }) => sum + trips.length, 0);
  const cars = firms.reduce((sum, firm) => sum + firm.cars, 0);
  return { input: { tasks, cars, firms: firms.length, ...summaryOf(notes) }, results };
}
