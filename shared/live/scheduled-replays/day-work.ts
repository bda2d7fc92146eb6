/** What the jobs of one day leave for each other. */
import { gunzipSync, gzipSync } from 'node:zlib';
import type { ReplayAlgorithm } from '../../study/replay/replay.ts';
import type { Services } from '../services.ts';
import { checkVersion } from '../store/format.ts';
import { getFile, listFiles, putFile, REPLAY_PREFIXES } from '../store/replay-bucket.ts';
import { writableVersion } from '../store/upgrade.ts';
import type { Plan } from './jobs.ts';

export interface Day {
  readonly plan: Plan;
  readonly date: string;
}

/** A day has one input, and one run for each algorithm. */
type Part = 'input' | ReplayAlgorithm;

const folderOf = ({ plan, date }: Day): string => `${REPLAY_PREFIXES.work}${plan.id}/${date}/`;
const keyOf = (day: Day, part: Part): string => `${folderOf(day)}${part}.json.gz`;

export async function saveWork(services: Services, day: Day, part: Part, content: object): Promise<void> {
  const bytes = gzipSync(JSON.stringify({ v: await writableVersion(services), ...content }), { level: 1 });
  return putFile(services, keyOf(day, part), bytes, 'application/gzip');
}

export async function loadWork(services: Services, day: Day, part: Part): Promise<object> {
  const key = keyOf(day, part);
  return checkVersion(JSON.parse(gunzipSync(await getFile(services, key)).toString()), key);
}

/** The algorithms whose runs are not yet saved. */
export async function runsToDo(services: Services, day: Day): Promise<ReplayAlgorithm[]> {
  const saved = new Set((await listFiles(services, folderOf(day))).map(({ key }) => key));
  return day.plan.options.algorithms.filter((algorithm) => !saved.has(keyOf(day, algorithm)));
}
