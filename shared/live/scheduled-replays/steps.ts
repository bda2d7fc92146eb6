import { settingsIn } from '../../engine/settings.ts';
import { InputError } from '../../input-error.ts';
import { DAY } from '../../market/time.ts';
import { describeInput, type ReplayAlgorithm, type ReplayInput, replay } from '../../study/replay/replay.ts';
import { readArrivalsFile } from '../../study/trips/arrivals-file.ts';
import { listDays } from '../../study/trips/days.ts';
import { readTripFiles } from '../../study/trips/trip-files.ts';
import type { Services } from '../services.ts';
import { isSuperseded } from '../store/replay-bucket.ts';
import { type Day, loadInput, loadRun, runsToDo, saveInput, saveRun } from './day-work.ts';
import { type Job, type Plan, queueJobs } from './jobs.ts';
import { recordedArrivals } from './recorded.ts';
import { writeFailure, writeReport } from './reports.ts';
import { withSources } from './sources.ts';

/** A day with fewer rows than this share of the file's busiest is a stray date, and gets no report. */
const STRAY_SHARE = 0.01;
const MOST_DAYS = 400;
/** A day's arrivals are held in memory, and as one JSON text, whose length V8 limits. */
const MOST_ARRIVALS = 2_000_000;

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
  const { days, isArrivals } = await withSources(services, (open) => listDays(open(files.inner), plan.options));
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
  const input = await inputOf(services, day);
  if (input.arrivals.length > MOST_ARRIVALS) {
    throw new InputError(`the day has ${input.arrivals.length} tasks and workers, and the limit is ${MOST_ARRIVALS}`);
  }
  await saveInput(services, day, input);
  const { plan, date } = day;
  await queueJobs(
    services,
    plan.options.algorithms.map((algorithm) => ({ v: 1, step: 'run', plan, date, algorithm })),
  );
}

async function inputOf(services: Services, { plan: { files, options }, date }: Day): Promise<ReplayInput> {
  const from = Date.parse(date) / 1000;
  const window = { from, to: from + DAY };
  if (!files) return { arrivals: await recordedArrivals(services, options.market!, window), skipped: {} };
  return withSources(services, async (open) => {
    const [inner, reading] = [open(files.inner), { ...options, window }];
    if (files.isArrivals) return { arrivals: await readArrivalsFile(inner, reading), skipped: {} };
    return readTripFiles(
      { inner, outer: files.outer && open(files.outer), zones: files.zones && open(files.zones) },
      reading,
    );
  });
}

async function run(services: Services, day: Day, algorithm: ReplayAlgorithm): Promise<void> {
  const { plan, date } = day;
  if ((await runsToDo(services, day)).includes(algorithm)) {
    const { arrivals } = await loadInput(services, day);
    await saveRun(services, day, arrivals, replay(arrivals, algorithm, settingsIn(plan.options)));
  }
  // Each run looks after it has saved, so the last to finish is sure to see them all.
  if ((await runsToDo(services, day)).length === 0) await queueJobs(services, [{ v: 1, step: 'report', plan, date }]);
}

async function report(services: Services, day: Day): Promise<void> {
  const { plan, date } = day;
  const input = await loadInput(services, day);
  const replays = await Promise.all(
    plan.options.algorithms.map((algorithm) => loadRun(services, day, input.arrivals, algorithm)),
  );
  // The chart library is slow to load, and a sandbox should not wait for it.
  const { renderReport } = await import('../../study/report/report.ts');
  const settings = settingsIn(plan.options);
  const content = {
    status: 'done',
    settings,
    input: describeInput(input),
    results: replays.map(({ result }) => result),
  } as const;
  await writeReport(
    services,
    { ...plan, date },
    content,
    renderReport({ ...input, settings, replays, source: plan.source }),
  );
}
