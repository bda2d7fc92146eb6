import { basename } from 'node:path';
import { InputError } from '../../input-error.ts';
import { DAY, toTimestamp } from '../../market/time.ts';
import { isFleet } from '../../study/fleet/options.ts';
import type { ReplayAlgorithm } from '../../study/replay/replay.ts';
import type { Origin } from '../../study/report/study.ts';
import { listDays } from '../../study/trips/days.ts';
import type { Services } from '../services.ts';
import { isSuperseded } from '../store/replay-bucket.ts';
import { type Day, loadWork, runsToDo, saveWork } from './day-work.ts';
import { fleetReplay } from './fleet.ts';
import { type Job, type Plan, queueJobs } from './jobs.ts';
import type { ReplayKind } from './kind.ts';
import { onceReplay } from './once.ts';
import { settingsOf } from './options.ts';
import { writeFailure, writeReport } from './reports.ts';
import { withFiles } from './sources.ts';

/** A day with fewer rows than this share of the file's busiest is a stray date, and gets no report. */
const STRAY_SHARE = 0.01;
const MOST_DAYS = 400;
/** A day's input is held in memory, and as one JSON text, whose length V8 limits. */
const MOST_IN_A_DAY = 2_000_000;

const kindOf = ({ options }: Plan): ReplayKind => (isFleet(options) ? fleetReplay : onceReplay);

/** Does one job. A fault in the input ends in a report of its cause; any other error is left for SQS to retry. */
export async function doJob(services: Services, job: Job): Promise<void> {
  try {
    if (job.step === 'split') await split(services, job.plan);
    else if (job.step === 'read') await read(services, job);
    else if (job.step === 'run') await run(services, job, job.algorithm);
    else await report(services, job);
  } catch (error) {
    const subject = { ...job.plan, date: 'date' in job ? job.date : undefined };
    const readsFiles = job.step === 'split' || (job.step === 'read' && job.plan.files);
    if (error instanceof InputError) await writeFailure(services, subject, error.message);
    else if (readsFiles && isSuperseded(error))
      await writeFailure(services, subject, 'A file was replaced or deleted during the replay.');
    else throw error;
  }
}

async function split(services: Services, plan: Plan): Promise<void> {
  const files = plan.files!;
  const { days, isArrivals } = await withFiles(services, files, ({ inner }) => listDays(inner, plan.options));
  if (isArrivals && isFleet(plan.options)) {
    throw new InputError('a fleet serves whole trips, which an arrivals file does not hold. Upload a file of trips.');
  }
  const busiest = days.reduce((most, { rows }) => Math.max(most, rows), 0);
  const dates = days.filter(({ rows }) => rows >= busiest * STRAY_SHARE).map(({ date }) => date);
  if (dates.length === 0) throw new InputError('the file has no trips');
  if (dates.length > MOST_DAYS)
    throw new InputError(`the file has ${dates.length} days, and the limit is ${MOST_DAYS}`);
  const known = { ...plan, files: { ...files, isArrivals } };
  await queueJobs(
    services,
    dates.map((date) => ({ v: 1, step: 'read', plan: known, date })),
  );
}

async function read(services: Services, day: Day): Promise<void> {
  const { plan, date } = day;
  const kind = kindOf(plan);
  const input = await kind.read(services, day);
  const size = kind.sizeOf(input);
  if (size > MOST_IN_A_DAY)
    throw new InputError(`the day has ${size} ${kind.things}, and the limit is ${MOST_IN_A_DAY}`);
  await saveWork(services, day, 'input', input);
  await queueJobs(
    services,
    plan.options.algorithms.map((algorithm) => ({ v: 1, step: 'run', plan, date, algorithm })),
  );
}

async function run(services: Services, day: Day, algorithm: ReplayAlgorithm): Promise<void> {
  const { plan, date } = day;
  if ((await runsToDo(services, day)).includes(algorithm)) {
    const input = await loadWork(services, day, 'input');
    await saveWork(services, day, algorithm, kindOf(plan).run(input, algorithm, plan.options));
  }
  // Each run looks after it has saved, so the last to finish is sure to see them all.
  if ((await runsToDo(services, day)).length === 0) await queueJobs(services, [{ v: 1, step: 'report', plan, date }]);
}

async function report(services: Services, day: Day): Promise<void> {
  const { plan, date } = day;
  const { options, source } = plan;
  const input = await loadWork(services, day, 'input');
  const runs = await Promise.all(options.algorithms.map((algorithm) => loadWork(services, day, algorithm)));
  const settings = settingsOf(options);
  const { document, page } = await kindOf(plan).report(
    input,
    runs,
    { source, origin: originOf(day), settings },
    options,
  );
  await writeReport(services, { ...plan, date }, { status: 'done', settings, ...document }, page);
}

/** The flags that would replay the same day from copies of the files. */
function originOf({ plan: { files, options }, date }: Day): Origin {
  const [first, outer, zones] = [files?.inner, files?.outer, files?.zones].map((file) => file && basename(file.key));
  const [arrivals, inner] = files?.isArrivals ? [first, undefined] : [undefined, first];
  const to = toTimestamp(Date.parse(date) / 1000 + DAY).slice(0, 10);
  return { ...options, arrivals, inner, outer, zones, from: date, to };
}
