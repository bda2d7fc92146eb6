/** What the jobs of one day leave for each other. */
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Arrival, Task, Worker } from '../../engine/model.ts';
import type { Replay, ReplayAlgorithm, ReplayInput } from '../../study/replay/replay.ts';
import type { TimedAssignment } from '../../study/replay/run.ts';
import type { Services } from '../services.ts';
import { checkVersion, FORMAT_VERSION } from '../store/format.ts';
import { getFile, listFiles, putFile, REPLAY_PREFIXES } from '../store/replay-bucket.ts';
import type { Plan } from './jobs.ts';

export interface Day {
  readonly plan: Plan;
  readonly date: string;
}

/** A task and a worker are stored as their places among the day's arrivals. */
type StoredAssignment = Omit<TimedAssignment, 'task' | 'worker'> & { task: number; worker: number };

const folderOf = ({ plan, date }: Day): string => `${REPLAY_PREFIXES.work}${plan.id}/${date}/`;
const keyOf = (day: Day, name: string): string => `${folderOf(day)}${name}.json.gz`;

export function saveInput(services: Services, day: Day, input: ReplayInput): Promise<void> {
  return save(services, keyOf(day, 'input'), input);
}

export function loadInput(services: Services, day: Day): Promise<ReplayInput> {
  return load(services, keyOf(day, 'input'));
}

export function saveRun(services: Services, day: Day, arrivals: readonly Arrival[], run: Replay): Promise<void> {
  const places = new Map(arrivals.map((arrival, index) => [arrival, index]));
  const assignments = run.assignments.map(
    (pair): StoredAssignment => ({ ...pair, task: places.get(pair.task)!, worker: places.get(pair.worker)! }),
  );
  return save(services, keyOf(day, run.result.algorithm), { result: run.result, assignments });
}

export async function loadRun(
  services: Services,
  day: Day,
  arrivals: readonly Arrival[],
  algorithm: ReplayAlgorithm,
): Promise<Replay> {
  const { result, assignments } = await load<Pick<Replay, 'result'> & { assignments: StoredAssignment[] }>(
    services,
    keyOf(day, algorithm),
  );
  return {
    result,
    assignments: assignments.map((pair) => ({
      ...pair,
      task: arrivals[pair.task] as Task,
      worker: arrivals[pair.worker] as Worker,
    })),
  };
}

/** The algorithms whose runs are not yet saved. */
export async function runsToDo(services: Services, day: Day): Promise<ReplayAlgorithm[]> {
  const saved = new Set((await listFiles(services, folderOf(day))).map(({ key }) => key));
  return day.plan.options.algorithms.filter((algorithm) => !saved.has(keyOf(day, algorithm)));
}

function save(services: Services, key: string, content: object): Promise<void> {
  return putFile(
    services,
    key,
    gzipSync(JSON.stringify({ v: FORMAT_VERSION, ...content }), { level: 1 }),
    'application/gzip',
  );
}

async function load<Content>(services: Services, key: string): Promise<Content> {
  return checkVersion(JSON.parse(gunzipSync(await getFile(services, key)).toString()), key);
}
