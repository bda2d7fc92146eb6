import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { jobSchema } from '../../../../shared/live/scheduled-replays/jobs.ts';
import { planReplays } from '../../../../shared/live/scheduled-replays/planner.ts';
import { doJob } from '../../../../shared/live/scheduled-replays/steps.ts';
import { getFile, listFiles, putFile } from '../../../../shared/live/store/replay-bucket.ts';
import { eventually, openSandbox, task, worker } from '../../../support/sandbox.ts';
import { tripFile } from './trips.ts';

const DAYS = ['2024-03-01', '2024-03-02'];
const yellow = gzipSync(tripFile(1, DAYS));
const green = tripFile(2, DAYS);
let sandbox;
const finished = [];

beforeAll(async () => {
  sandbox = await openSandbox({ algorithm: 'km', alpha: 0.4 });
  sandbox.cloud.bus.on('event', (event) => event['detail-type'] === 'Replay Finished' && finished.push(event.detail));
});
afterAll(() => sandbox.stop());

const upload = (path, content) => putFile(sandbox.services, `trips/${path}`, Buffer.from(content), 'text/plain');
const download = async (key) => (await getFile(sandbox.services, key)).toString();
const fireSchedule = () => sandbox.lambdas.invoke('replay-planner');
const untimed = (results) => results.map(({ matchSeconds: _, ...result }) => result);

async function reportOf(source, fields = {}) {
  const wanted = Object.entries({ source, ...fields });
  const event = await eventually(() => finished.find((one) => wanted.every(([key, value]) => one[key] === value)));
  return { ...JSON.parse(await download(event.json)), page: await download(event.html) };
}

/** Services whose queue is a list, so that the test decides which job runs when. */
function withOwnQueue(overrides = {}) {
  const jobs = [];
  const send = async ({ input }) => {
    jobs.push(...input.Entries.map(({ MessageBody }) => jobSchema.parse(JSON.parse(MessageBody))));
    return {};
  };
  return { jobs, services: { ...sandbox.services, sqs: { send }, ...overrides } };
}

/** What the command line prints for the two files. */
async function printedBy(flags) {
  const cwd = await mkdtemp(join(tmpdir(), 'crossdispatch-'));
  onTestFinished(() => rm(cwd, { recursive: true }));
  await Promise.all([writeFile(join(cwd, 'yellow'), yellow), writeFile(join(cwd, 'green'), green)]);
  const bin = fileURLToPath(new URL('../../../../cli/bin.ts', import.meta.url));
  const line = `replay --inner yellow --outer green --json ${flags}`.split(' ');
  const { stdout } = await promisify(execFile)(process.execPath, [bin, ...line], { cwd });
  const page = await readFile(join(cwd, 'page.html'), 'utf8').catch(() => undefined);
  return { ...JSON.parse(stdout), page };
}

it("reports on each day of new trip files, with the command line's totals", async () => {
  await upload('nyc/yellow_2024-03.csv.gz', yellow);
  await upload('nyc/green_2024-03.csv.gz', gzipSync(green));
  await upload(
    'nyc/replay.json',
    '\ufeff{"inner": "yellow_", "outer": "green_", "algorithms": ["km", "winwin"], "radius": 1}',
  );
  await fireSchedule();
  const [, second] = await Promise.all(DAYS.map((date) => reportOf('nyc/yellow_2024-03.csv.gz', { date })));
  const printed = await printedBy('--algorithm km,winwin --radius 1 --from 2024-03-02 --to 2024-03-03');

  expect(second.v).toBe(1);
  expect(second.input).toEqual(printed.input);
  expect(untimed(second.results)).toEqual(untimed(printed.results));
  expect(second.results[0].outerRevenue).toBeGreaterThan(0);
  expect(second.page).toContain('winwin');
  expect(await listFiles(sandbox.services, 'reports/nyc/')).toHaveLength(4);

  const { jobs, services } = withOwnQueue();
  await planReplays(services);
  expect(jobs).toEqual([]);
});

it("replays a fleet on each local day, with the command line's totals and findings", async () => {
  // In Auckland the trips of 08:00 fall on the day before, by UTC.
  const options = {
    innerFleet: 40,
    outerFleet: 60,
    algorithms: ['horizon'],
    realistic: true,
    timeZone: 'Pacific/Auckland',
  };
  await upload('fleet/replay.json', JSON.stringify({ inner: 'yellow', outer: 'green', ...options }));
  await Promise.all([upload('fleet/yellow', yellow), upload('fleet/green', green)]);
  await fireSchedule();
  const [first] = await Promise.all(DAYS.map((date) => reportOf('fleet/yellow', { date })));
  const printed = await printedBy(
    '--inner-fleet 40 --outer-fleet 60 --algorithm horizon --realistic --time-zone Pacific/Auckland --from 2024-03-01 --to 2024-03-02 --report page.html',
  );

  expect(first).toMatchObject({ v: 1, input: printed.input, withoutLending: printed.withoutLending });
  expect(first.input.tasks).toBe(150);
  expect(untimed(first.results)).toEqual(untimed(printed.results));
  const findings = ({ page }) => page.slice(page.indexOf('<h1>'), page.indexOf('id="assumptions"'));
  expect(findings(first)).toContain('What lending does to the partner');
  expect(findings(first)).toBe(findings(printed));
});

it('refuses an arrivals file for a fleet', async () => {
  await upload('halves/replay.json', '{"innerFleet": 5}');
  await upload('halves/day.csv', 'kind,id,time,lat,lon,duration,reward\ntask,t,100,40.7,-74,60,10\n');
  await fireSchedule();
  expect((await reportOf('halves/day.csv')).cause).toContain('which an arrivals file does not hold');
});

it.each([
  ['cut/trips.csv.gz', yellow.subarray(0, 2000), /trips\.csv\.gz/],
  ['typo/replay.json', '{"batchSecs": 5}', /replay\.json.*batchSecs/],
  ['markup/<b>.csv', '', /<b>\.csv.*empty/],
])('reports the cause when %s is bad', async (path, content, cause) => {
  await upload(path, content);
  await fireSchedule();
  const report = await reportOf(path);
  expect(report).toMatchObject({ status: 'failed', cause: expect.stringMatching(cause) });
  expect(report.page).not.toContain('<b>.csv');
});

it("waits for the partners' file, and says so", async () => {
  await upload(
    'late/replay.json',
    Buffer.from('\ufeff{"inner": "a-", "outer": "b-", "algorithms": ["greedy"]}', 'utf16le'),
  );
  await upload('late/a-1.csv', tripFile(3, [DAYS[0]]));
  await fireSchedule();
  expect((await reportOf('late/a-1.csv')).cause).toContain('b-1.csv is not in the folder');
  await upload('late/b-1.csv', green);
  await fireSchedule();
  expect((await reportOf('late/a-1.csv', { status: 'done' })).input.outerWorkers).toBe(150);
});

it('gives the same report when every job crashes at each of its calls to S3, and then runs twice', async () => {
  await upload('rough/replay.json', '{"algorithms": ["km", "ucb"]}');
  await upload(
    'rough/day.csv',
    'kind,id,time,lat,lon,duration,reward,radius,reputation\ntask,t,100,40.7,-74,60,10,,\ninner,w,101,40.7,-74,60,,2,0.9\n',
  );
  const { jobs, services } = withOwnQueue();
  await planReplays(services);
  let crashes = 0;
  const seen = new Set();
  for (const job of jobs) {
    if (seen.has(JSON.stringify(job))) continue;
    seen.add(JSON.stringify(job));
    for (let [survives, done] = [0, false]; !done; survives++) {
      let calls = 0;
      const s3 = {
        send: (command) => (calls++ < survives ? services.s3.send(command) : Promise.reject(new Error('crash'))),
      };
      done = await doJob({ ...services, s3 }, job).then(
        () => true,
        ({ message }) => {
          expect(message).toBe('crash');
          crashes++;
          return false;
        },
      );
    }
    await doJob(services, job);
  }
  expect(crashes).toBeGreaterThan(10);
  expect(await listFiles(services, 'reports/rough/')).toHaveLength(2);
  expect((await reportOf('rough/day.csv')).results).toMatchObject([{ innerUtility: 9 }, { innerUtility: 9 }]);
});

it("replays a market's own yesterday, at its own prices", async () => {
  await sandbox.outer.queue('POST', '/workers', worker('w1'));
  await sandbox.inner.queue('POST', '/tasks', [task('t1'), task('t2', { reward: 5 })]);
  const { data, timestamp } = await sandbox.inner.event('assignment.created');
  await upload('live/replay.json', '{"market": "nyc", "algorithms": ["km", "greedy"]}');
  const nextNoon = Date.parse(timestamp.slice(0, 10)) / 1000 + 1.5 * 86_400;
  await planReplays({ ...sandbox.services, clock: { ...sandbox.services.clock, now: () => nextNoon } });

  const report = await reportOf('live/nyc', { status: 'done' });
  expect(report).toMatchObject({ settings: { alpha: 0.4 }, input: { tasks: 2, outerWorkers: 1 } });
  expect(report.results.map(({ outerRevenue }) => outerRevenue)).toEqual([data.payment, data.payment + 0.3 * 20]);
});

it("waits for a market's day to end in its own time zone", async () => {
  await upload('west/replay.json', '{"market": "nyc", "timeZone": "America/New_York"}');
  const now = () => Date.parse('2024-03-02T02:00Z') / 1000;
  const { jobs, services } = withOwnQueue({ clock: { ...sandbox.services.clock, now } });
  await planReplays(services);
  expect(Object.fromEntries(jobs.map(({ plan, date }) => [plan.source, date]))['west/nyc']).toBe('2024-02-29');
});
