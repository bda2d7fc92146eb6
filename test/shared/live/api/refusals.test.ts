import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startCloud } from '../../../../cli/sandbox/cloud.ts';
import { toInvocation } from '../../../../cli/sandbox/gateway.ts';
import { createHandler } from '../../../../functions/api.ts';
import { addPartner, revokeKeys, rotateKey } from '../../../../shared/live/partners/admin.ts';
import { receive, remove } from '../../../../shared/live/store/queues.ts';
import { recordingTelemetry, task, testMarket, worker } from '../../../support/sandbox.ts';

// No Lambda drains the queue here, so whatever a request queues can be seen.
let cloud;
let services;
const keys = {};
const telemetry = recordingTelemetry();

beforeAll(async () => {
  cloud = await startCloud([testMarket(), testMarket({ name: 'newark' })], telemetry);
  services = cloud.services;
  for (const role of ['inner', 'outer']) keys[role] = await addPartner(services, role, { role, markets: ['nyc'] });
});
afterAll(() => cloud.stop());

async function call(key, method, url, body?, using = services) {
  const bytes =
    body === undefined || Buffer.isBuffer(body)
      ? body
      : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
  const { event } = toInvocation({ method, url, headers: key ? { authorization: `Bearer ${key}` } : {}, body: bytes });
  const { statusCode, headers, body: text } = await createHandler(using)(event, {});
  return { status: statusCode, headers, body: JSON.parse(text) };
}

async function takeQueued() {
  const messages = await receive(services, 'arrivals-nyc', 0);
  await remove(services, 'arrivals-nyc', messages);
  return messages.map(({ body }) => JSON.parse(body));
}

const TASKS = '/v1/markets/nyc/tasks';
const WORKERS = '/v1/markets/nyc/workers';
const many = (count) => Array.from({ length: count }, (_, i) => task(`many-${i}`));

describe('a refused request names its cause and queues nothing', () => {
  it.each([
    ['malformed JSON', 'inner', TASKS, '{"id": ', 400, /not JSON/],
    ['bytes that are not UTF-8', 'inner', TASKS, Buffer.from('{"id":"caf\xe9"}', 'latin1'), 400, /UTF-8/],
    ['no body', 'inner', TASKS, undefined, 400, /needs a JSON body/],
    ['null', 'inner', TASKS, 'null', 400, /expected object/],
    ['no key', undefined, TASKS, task('t'), 401, /Authorization: Bearer/],
    ['an unknown market', 'inner', '/v1/markets/paris/tasks', task('t'), 404, /no market "paris"/],
    ['a market named like a prototype', 'inner', '/v1/markets/__proto__/tasks', task('t'), 404, /no market/],
    ["someone else's market", 'inner', '/v1/markets/newark/tasks', task('t'), 403, /no access to the market newark/],
    ['a task from an outer partner', 'outer', TASKS, task('t'), 403, /Only the inner platform may post tasks/],
    ['a missing field', 'inner', TASKS, task('t', { reward: undefined }), 400, /^reward: is required/],
    ['a number in quotes', 'inner', TASKS, task('t', { reward: '20' }), 400, /^reward: .*expected number/],
    ['an infinite number', 'inner', TASKS, JSON.stringify(task('t')).replace(':20', ':1e999'), 400, /^reward/],
    ['a mistyped field', 'outer', WORKERS, worker('w', { unit_cost: 2 }), 400, /unit_cost/],
    ['a reward of 0', 'inner', TASKS, task('t', { reward: 0 }), 400, /^reward: .*0\.01/],
    ['too long a duration', 'inner', TASKS, task('t', { duration: 86_401 }), 400, /^duration: .*86400/],
    ['too wide a radius', 'outer', WORKERS, worker('w', { radius: 51 }), 400, /^radius: .*50/],
    [
      'a position outside the area',
      'inner',
      TASKS,
      task('t', { lat: 0, lon: 0 }),
      400,
      /outside the area of nyc \(lat/,
    ],
    ['a swapped position', 'outer', WORKERS, worker('w', { lat: -73.98, lon: 40.75 }), 400, /swapped/],
    ['one bad item', 'inner', TASKS, [task('a'), task('b', { reward: -1 })], 400, /^item 1: reward/],
    ['one item outside the area', 'outer', WORKERS, [worker('a'), worker('b', { lat: 3 })], 400, /^item 1: lat 3/],
    [
      'one id for two tasks',
      'inner',
      TASKS,
      [task('a'), task('a', { reward: 5 })],
      409,
      /^item 1: id: .*another reward/,
    ],
    ['an empty array', 'inner', TASKS, [], 400, /empty/],
    ['501 items', 'inner', TASKS, many(501), 400, /at most 500 items/],
    ['an oversized body', 'inner', TASKS, ' '.repeat(600_000), 413, /524288 bytes/],
    ['an unknown route', 'inner', '/v1/markets/nyc/jobs', task('t'), 404, /no such route/],
    ['a wrong method', 'inner', '/v1/markets/nyc/events', task('t'), 405, /takes GET/],
  ])('%s', async (_, who, url, body, status, detail) => {
    const answer = await call(keys[who], 'POST', url, body);
    expect(answer).toMatchObject({ status, headers: { 'content-type': 'application/problem+json' }, body: { status } });
    expect(answer.body.detail).toMatch(detail);
    expect(await takeQueued()).toEqual([]);
  });

  it.each(['', 'a/b#c', '50%', '..', ' padded', 'new\nline', '\ud800', '\uffff', 'right\u202eleft', 'é'.repeat(65)])(
    'the id %j',
    async (id) => {
      expect((await call(keys.inner, 'POST', TASKS, task(id))).body.detail).toMatch(/^id: not a valid id\. Any text/);
    },
  );
});

describe('posting tasks', () => {
  it('queues 500 as one message', async () => {
    expect(await call(keys.inner, 'POST', TASKS, many(500))).toMatchObject({ status: 202, body: { queued: 500 } });
    expect((await takeQueued()).map(({ tasks }) => tasks.map(({ id }) => id))).toEqual([many(500).map(({ id }) => id)]);
  });

  it('reads a body with a byte-order mark', async () => {
    expect((await call(keys.inner, 'POST', TASKS, `\ufeff${JSON.stringify(task('bom'))}`)).status).toBe(202);
    expect(await takeQueued()).toHaveLength(1);
  });

  it('sends a repeat again under its first stamp, and can be read back at once', async () => {
    await call(keys.inner, 'POST', TASKS, task('twice'));
    expect((await call(keys.inner, 'GET', `${TASKS}/twice`)).body).toMatchObject({
      ...task('twice'),
      status: 'waiting',
    });
    expect((await call(keys.inner, 'POST', TASKS, task('twice'))).status).toBe(202);
    const [first, second] = await takeQueued();
    expect(second.tasks).toEqual(first.tasks);
  });

  it('refuses a whole array for one taken id, and leaves its other ids free', async () => {
    await call(keys.inner, 'POST', TASKS, task('taken'));
    await takeQueued();
    const answer = await call(keys.inner, 'POST', TASKS, [task('free'), task('taken', { lat: 40.7 })]);
    expect(answer).toMatchObject({ status: 409, body: { errors: [{ index: 1, pointer: '/1/id' }] } });
    expect(await takeQueued()).toEqual([]);
    expect((await call(keys.inner, 'GET', `${TASKS}/free`)).status).toBe(404);
  });
});

describe('keys', () => {
  const statusWith = async (key, using = services) =>
    (await call(key, 'GET', '/v1/markets/nyc', undefined, using)).status;
  const at = (time) => ({ ...services, clock: { ...services.clock, now: () => time } });

  it('a rotated key works through its grace period, and a revoked one stops at once', async () => {
    const old = await addPartner(services, 'rotating', { role: 'outer', markets: ['nyc'] });
    const next = await rotateKey(services, 'rotating', 3600);
    const later = at(services.clock.now() + 3601);
    expect([await statusWith(old), await statusWith(next)]).toEqual([200, 200]);
    expect([await statusWith(old, later), await statusWith(next, later)]).toEqual([401, 200]);
    await revokeKeys(services, 'rotating', next.split('_')[2]);
    expect([await statusWith(old), await statusWith(next)]).toEqual([200, 401]);
  });

  it("one partner's key does not open another's account", async () => {
    expect(await statusWith(keys.outer.replace('cd_outer', 'cd_inner'))).toBe(401);
  });

  it('a partner over its rate gets 429 until the window ends, and others are served', async () => {
    const key = await addPartner(services, 'hasty', { role: 'outer', markets: ['nyc'], rateLimit: 1 });
    for (let i = 0; i < 5; i++) expect(await statusWith(key, at(1002))).toBe(200);
    const refused = await call(key, 'GET', '/v1/markets/nyc', undefined, at(1002));
    expect(refused).toMatchObject({ status: 429, headers: { 'retry-after': '3' } });
    expect([await statusWith(keys.outer, at(1002)), await statusWith(key, at(1005))]).toEqual([200, 200]);
  });

  it('a failure of ours is a 503 that hides its cause, and the log holds the cause without the key', async () => {
    const broken = { ...services, sqs: { send: () => Promise.reject(new Error('queue on fire')) } };
    const answer = await call(keys.outer, 'POST', WORKERS, worker('w'), broken);
    expect(answer).toMatchObject({ status: 503, headers: { 'retry-after': '1' } });
    expect(answer.body.detail).not.toContain('fire');
    expect(telemetry.logs.at(-1).error.message).toBe('queue on fire');
    expect(JSON.stringify(telemetry.logs)).not.toContain(keys.outer.slice(-64));
  });
});
