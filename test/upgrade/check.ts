/**
 * `npm run check:upgrade`: takes a working city from the last release to this checkout, on the emulators, through both
 * releases' real bundles, layers and environments. The first deploy fails and is rolled back, and the second succeeds.
 *
 *     --released FOLDER     use a checkout of the last release that is already built
 *     --without-mechanism   let the new code write its own version at once, to see that the check then fails
 */
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { changeTerms } from '../../shared/live/partners/admin.ts';
import { FORMAT_VERSION } from '../../shared/live/store/format.ts';
import { completeUpgrade, isUpgradeComplete, noteUpgrade, readUpgrade } from '../../shared/live/store/upgrade.ts';
import { OLD_INVOCATIONS_SECONDS } from '../../shared/live/upgrade/completion.ts';
import { parseMarkets } from '../../shared/market/config.ts';
import { createChance } from '../faults/chance.ts';
import { deploy, releaseOf } from '../infra/account/deploy.ts';
import { denied, grantsIn } from '../infra/account/iam.ts';
import { cdkJson, ROOT, synthesize } from '../infra/synthesize.ts';
import { task, worker } from '../support/sandbox.ts';
import { City } from './city.ts';
import {
  assertEachEndedOnce,
  assertNoFailure,
  assertNoLongWait,
  assertStatementsAgree,
  highestVersion,
} from './findings.ts';
import { buildReleased, RELEASED, run } from './released.ts';

const { values: flags } = parseArgs({
  options: { released: { type: 'string' }, 'without-mechanism': { type: 'boolean' } },
});

const MARKET = { name: 'nyc', area: cdkJson.context.markets[0].area, batchSeconds: 1 };
const NEW_SETTINGS = { exchange: true, planAhead: true, stallTimeout: 180 };
const RIDES_A_STAGE = 8;

const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const checkout = flags.released ?? (await buildReleased(folder));
const old = releaseOf(await synthesize(join(folder, 'old'), { markets: [MARKET] }, checkout));
const next = releaseOf(await synthesize(join(folder, 'next'), { markets: [{ ...MARKET, ...NEW_SETTINGS }] }));

const account = await deploy(old);
const { operator, state } = account;
const upgraded = { ...operator, markets: new Map([['nyc', parseMarkets([{ ...MARKET, ...NEW_SETTINGS }])[0]]]) };
const city = new City(account);
const chance = createChance(1);

/** CloudFormation changes a Lambda's configuration before its code, on the way up and on the way back. */
const ALL_OLD = [{ configuration: old, code: old }];
const ALL_NEW = [{ configuration: next, code: next }];
const GOING_UP = [...ALL_OLD, { configuration: next, code: old }, ...ALL_NEW];
const GOING_BACK = [...ALL_NEW, { configuration: old, code: next }, ...ALL_OLD];

/** Runs the city while each invocation goes to one of `placements` at random. The schedules fire once on each. */
async function stage(title, status, { stack }, placements, act = async () => {}) {
  if (status === 'UPDATE_IN_PROGRESS' && state.status !== status) state.changedAt = new Date();
  Object.assign(state, { status, stack });
  for (const placement of placements) {
    state.pick = () => placement;
    await account.fireSchedules();
  }
  state.pick = () => chance.pick(placements);
  await city.book('yellow');
  await act();
  await city.drive(RIDES_A_STAGE * Math.min(2, placements.length));
  await watchConsole();
  await assertNoFailure(account);
  const version = await highestVersion(account);
  assert.equal(version, (await isUpgradeComplete(operator)) ? FORMAT_VERSION : FORMAT_VERSION - 1);
  console.log(`${title}: ${city.rides} rides so far, stored as version ${version}.`);
}

/** Runs one release's command line with the outputs file of the new stack. */
async function command(root, ...args) {
  const { endpoints } = account;
  const local = (text) => (text.includes('"url"') ? JSON.stringify({ ...JSON.parse(text), endpoints }) : text);
  const outputs = Object.entries(next.stack.outputs).map(([name, text]) => [name, local(text)]);
  const file = join(folder, 'cdk-outputs.json');
  writeFileSync(file, JSON.stringify({ Crossdispatch: Object.fromEntries(outputs) }));
  return run(process.execPath, [join(root, 'dist/cli/bin.js'), ...args, '--outputs', file]).catch((failure) => failure);
}

/** The console reads the books that either release has kept. */
async function watchConsole() {
  const headers = { authorization: `Bearer ${city.firms.get('yellow').api.key}` };
  for (const path of ['', '/figures?from=0&to=9000000000']) {
    const answer = await fetch(`${account.url}/console/markets/nyc${path}`, { headers });
    assert.equal(answer.status, 200, await answer.text());
  }
}

/** A request of each kind that needs version 3. It is given a ride of yellow's. */
const newRequests = ({ assignmentId, taskId }) => [
  ['yellow', 'POST', '/tasks', task('new', { ownOnly: true })],
  ['yellow', 'POST', '/tasks', task('new', { exclude: [{ partnerId: 'green', workerId: 'car-0' }] })],
  ['yellow', 'PATCH', `/tasks/${taskId}`, { reward: 99 }],
  ['yellow', 'POST', `/assignments/${assignmentId}/reassign`],
  ['yellow', 'POST', `/assignments/${assignmentId}/complete`, { fare: 99 }],
  ['yellow', 'PUT', '/terms', { borrowFrom: [] }],
  ['green', 'POST', '/workers', worker('new', { ownOnly: true })],
  ['green', 'DELETE', '/workers/car-0/pause'],
];

/** New code asks for each again later. Old code refuses it, as it does anything that it does not know. */
async function assertNewIsHeldBack(statuses) {
  for (const [firm, ...request] of newRequests(city.lastRide)) {
    const { status, headers, body } = await city.firms.get(firm).api.call(...request);
    assert(statuses.includes(status), `${request[0]} ${request[1]} got ${status}: ${JSON.stringify(body)}`);
    if (status === 503) assert(headers.has('retry-after') && /being upgraded/.test(body.detail), body.detail);
  }
}

async function assertNoMemberYet() {
  const { code, stderr } = await command(ROOT, 'partner', 'update', 'green', '--role', 'member');
  assert(code === 1 && /^error: The service is being upgraded/.test(stderr), stderr);
}

/** Rides that began in the one-way market end in the exchange. Then green has more riders than cars. */
async function becomeAnExchange() {
  const end = await city.holdRides();
  for (const id of city.firms.keys()) await changeTerms(upgraded, id, { role: 'member' });
  await end();
  await city.call('yellow', 'PUT', '/terms', { borrowFrom: ['green'] });
  await city.call('yellow', 'PATCH', `/tasks/${city.bookings[0].id}`, { reward: 99 });
  await city.book('green');
  Object.assign(city.firms.get('yellow'), { cars: 8 });
  city.owners = ['green', 'green', 'yellow'];
  await city.workUntil(
    () => city.owed.has('green/yellow'),
    () => city.postIfRoom(),
  );
}

async function assertBookingsListed() {
  for (const { owner, id } of city.bookings) {
    const { tasks } = await city.call(owner, 'GET', '/tasks?status=waiting');
    assert(
      tasks.some((listed) => listed.id === id),
      `The booking ${id} is not listed`,
    );
  }
}

async function finishTheWait() {
  assert(!(await isUpgradeComplete(operator)), 'The deploy was complete while old invocations could still run');
  // The one short cut: the stack's rest is dated back, where a real ticker would fire for two minutes more.
  await noteUpgrade(operator, { restingSince: (await readUpgrade(operator)).restingSince - OLD_INVOCATIONS_SECONDS });
  await account.fireSchedules();
  assert(await isUpgradeComplete(operator), 'The ticker did not complete the deploy');
}

async function closeTheBooks() {
  await assertBookingsListed();
  for (const { owner, id } of city.bookings) await city.call(owner, 'DELETE', `/tasks/${id}`);
  await city.workUntil(() => city.open.length === 0);
  // A toll is posted at the pick-up, and may be booked a batch after the ride's end.
  const to = Date.now() / 1000;
  await city.workUntil(async () => (await city.call('yellow', 'GET', `/statements?to=${to + 3}`)).final);
  assertEachEndedOnce(city);
  await assertStatementsAgree(city);
  await assertNoFailure(account);
}

/** Each release runs its own batches again, and says of the other's only that it cannot. */
async function assertAuditsClean() {
  const audit = async (root) => JSON.parse((await command(root, 'audit', '--json')).stdout)[0];
  const [ours, theirs] = await Promise.all([audit(ROOT), audit(checkout)]);
  assert.deepEqual(ours.findings, []);
  const wasTheirs = ({ sequence }) => ours.notRun.some(({ first, last }) => first <= sequence && sequence <= last);
  assert.deepEqual(theirs.findings.filter(wasTheirs), []);
  assert(ours.earlier > 0 && ours.earlier < ours.batches && theirs.batches >= ours.earlier);
}

// A failure of these firings is in the ticker's log.
const schedule = setInterval(() => account.fireSchedules().catch(() => {}), 60_000);
try {
  await city.join('yellow', 'inner', 2);
  await city.join('green', 'outer', 4);
  await stage(`All ${RELEASED}`, 'CREATE_COMPLETE', old, ALL_OLD);

  await account.prepare(next);
  if (flags['without-mechanism']) await completeUpgrade(operator);
  await stage('Mixed', 'UPDATE_IN_PROGRESS', next, GOING_UP, () => assertNewIsHeldBack([400, 404, 405, 503]));
  await stage('Rolling back', 'UPDATE_ROLLBACK_IN_PROGRESS', next, GOING_BACK);
  await stage('Rolled back', 'UPDATE_ROLLBACK_COMPLETE', old, ALL_OLD, assertBookingsListed);
  await stage('All new, in a deploy that can still fail', 'UPDATE_IN_PROGRESS', next, ALL_NEW, async () => {
    await assertNewIsHeldBack([503]);
    await assertNoMemberYet();
  });
  await stage('Upgraded for good', 'UPDATE_COMPLETE', next, ALL_NEW, async () => {
    await finishTheWait();
    await becomeAnExchange();
  });

  await closeTheBooks();
  const longest = assertNoLongWait(account);
  assert.deepEqual(denied(grantsIn(next.stack), account.calls), [], 'The new roles deny calls of one of the releases');
  await assertAuditsClean();
  console.log(
    `All ${city.endings.size} tasks ended once, and the statements agree with the events. ` +
      `No request waited more than ${longest.toFixed(1)} s for a batch.`,
  );
} catch (error) {
  // The Lambdas' own errors say more than the request that met them.
  await assertNoFailure(account).catch(({ message }) => console.error(message));
  console.error(error);
  process.exitCode = 1;
} finally {
  clearInterval(schedule);
  await account.stop();
}
