import type { Task, Worker } from '../../engine/model.ts';
import { describeInput, type Replay, type ReplayInput, type Result, replay } from '../../study/replay/replay.ts';
import type { TimedAssignment } from '../../study/replay/run.ts';
import { readArrivalsFile } from '../../study/trips/arrivals/arrivals-file.ts';
import { readTripFiles } from '../../study/trips/trip-files.ts';
import { dayWindow } from '../../study/trips/window.ts';
import type { ReplayKind } from './kind.ts';
import { settingsOf } from './options.ts';
import { recordedDay } from './recorded.ts';
import { withFiles } from './sources.ts';

interface StoredRun {
  readonly result: Result;
  /** A task and a worker are stored as their places among the day's arrivals. */
  readonly assignments: readonly (Omit<TimedAssignment, 'task' | 'worker'> & { task: number; worker: number })[];
}

/** A replay of workers who appear once: from trip files, an arrivals file or a market's records. */
export const onceReplay: ReplayKind<ReplayInput, StoredRun> = {
  things: 'tasks and workers',
  sizeOf: ({ arrivals }) => arrivals.length,

  async read(services, { plan: { files, options }, date }) {
    const { timeZone } = options;
    const window = dayWindow(date, timeZone);
    if (!files) {
      const recorded = await recordedDay(services, options.market!, window, options.exchange);
      return { ...recorded, skipped: {}, timeZone };
    }
    return withFiles(services, files, async (opened) => {
      if (!files.isArrivals) return readTripFiles(opened, { ...options, window });
      const warnings: string[] = [];
      const onWarning = (message: string): void => void warnings.push(message);
      const arrivals = await readArrivalsFile(opened.inner, { ...options, window, onWarning });
      return { arrivals, skipped: {}, warnings, timeZone };
    });
  },

  run({ arrivals, lending }, algorithm, options) {
    const { result, assignments } = replay(arrivals, algorithm, settingsOf(options), undefined, lending);
    const places = new Map(arrivals.map((arrival, index) => [arrival, index]));
    return {
      result,
      assignments: assignments.map((pair) => ({
        ...pair,
        task: places.get(pair.task)!,
        worker: places.get(pair.worker)!,
      })),
    };
  },

  async report(input, runs, subject) {
    const { renderReport } = await import('../../study/report/once/report.ts');
    const { arrivals } = input;
    const replays = runs.map(
      ({ result, assignments }): Replay => ({
        result,
        assignments: assignments.map((pair) => ({
          ...pair,
          task: arrivals[pair.task] as Task,
          worker: arrivals[pair.worker] as Worker,
        })),
      }),
    );
    return {
      document: { input: describeInput(input), results: runs.map(({ result }) => result) },
      page: renderReport({ ...subject, input, replays }),
    };
  },
};
