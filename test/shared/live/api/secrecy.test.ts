/**
 * Members are competitors. The member `c` does the same business in two exchanges. In one, `a` and `b` are busy with
 * each other, and in the other they do nothing. Whatever `c` asks, the two must answer alike.
 */
import { beforeAll, expect, it } from 'vitest';
import { routes } from '../../../../shared/live/api/routes/index.ts';
import { inCalmExchange } from '../../../support/calm-market.ts';
import { MIDTOWN, task, worker } from '../../../support/sandbox.ts';
import { gridMap } from '../../engine/roads/maps.ts';

const BRONX = { lat: 40.85, lon: -73.87 };
const QUEENS = { lat: 40.7, lon: -73.8 };
const PERSONAL = 'Ada Lovelace';

/** For each route, the requests to try. `ids` names things of `a` and `b`, and `own` an assignment of `c`'s. */
const cases = {
  getMarket: () => [{}],
  getQuote: () => [{ body: MIDTOWN }, { body: BRONX }],
  postTasks: () => [{ body: task('done', { ...QUEENS, reward: 7 }) }],
  listTasks: () => [{}, { query: 'limit=1' }, { query: 'limit=2' }],
  getTask: () => [
    { id: 'open' },
    { id: 'shared' },
    { id: 'open', query: 'ownerId=a' },
    { id: 'later', query: 'ownerId=a' },
  ],
  listTaskEvents: () => [{ id: 'shared' }, { id: 'open' }, { id: 'open', query: 'ownerId=a' }],
  updateTask: () => [{ id: 'open', body: { reward: 1 } }],
  cancelTask: () => [{ id: 'open' }],
  postWorkers: () => [{ body: worker('idle', QUEENS) }],
  listWorkers: () => [{}, { query: 'limit=1' }],
  getWorker: () => [{ id: 'w' }, { id: 'busy' }],
  signOffWorker: () => [{ id: 'busy' }],
  resumeWorker: () => [{ id: 'busy' }],
  listAssignments: () => [{}, { query: 'limit=1' }],
  getAssignment: ({ open, done }, own) => [{ id: open }, { id: done }, { id: own }],
  acceptAssignment: ({ open }) => [{ id: open }],
  declineAssignment: ({ open }) => [{ id: open }],
  arriveAtPickup: ({ open }) => [{ id: open }],
  confirmPickup: ({ open }) => [{ id: open }],
  completeAssignment: ({ open }) => [{ id: open, body: { fare: 1 } }],
  failAssignment: ({ open }) => [{ id: open, body: { reason: 'no_show' } }],
  reassignAssignment: ({ open }) => [{ id: open }],
  postAnswers: ({ open }) => [{ body: [{ assignmentId: open, action: 'complete' }] }],
  adjustAssignment: ({ done }) => [{ id: done, body: { id: 'tip', amount: 1, reason: 'tip' } }],
  getTerms: () => [{}],
  putTerms: () => [{ body: { lendTo: ['a'] } }],
  listEvents: () => [{}, { query: 'limit=1' }, { query: 'cursor=now' }],
  redeliverEvent: ({ event }) => [{ id: event }],
  getStatement: () => ['', 'detail=totals', 'partner=a', 'partner=b', 'limit=1'].map((query) => ({ query })),
  getWebhook: () => [{}],
  rotateWebhookSecret: () => [{}],
  putWebhook: () => [{ body: { url: 'https://c.example/hook' } }],
  deleteWebhook: () => [{}],
  getSnapshot: () => [{}],
  searchMarket: ({ open, done }) =>
    ['open', 'shared', 'busy', 'w', 'lost', 'E', 'later', 'a%23open', open, done].map((id) => ({ query: `id=${id}` })),
  getSubject: ({ open, done }, own) =>
    [
      ...['task=open', 'task=shared', 'task=open&owner=a', 'task=later&owner=a', 'worker=w', 'worker=busy&partner=b'],
      ...[open, done, own].map((id) => `ride=${id}`),
    ].map((query) => ({ query })),
  listCandidates: () => ['open', 'shared', 'mine'].map((id) => ({ query: `task=${id}` })),
  getFigures: () => [{ query: 'from=0&to=9999999999' }],
  getStreets: () => [{}],
};

const keyed = routes.filter(({ access }) => access !== 'public');

/** Times, batch numbers and secrets are the market's or chance's, and differ between any two runs. */
function comparable(value) {
  const text = JSON.stringify(value, (key, one) => {
    if (['secret', 'sequence', 'settled', 'revision'].includes(key) || (typeof one === 'number' && one > 1e9))
      return '…';
    return key === 'cursor' && one ? Buffer.from(one, 'base64url').toString().replace(/\d+/g, '…') : one;
  });
  return JSON.parse(text.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, '…').replace(/(evt|asg)_nyc_[a-z0-9]+_\d+_/g, '$1_…'));
}

/** `given` has the ids from the busy exchange, if this is the quiet one. */
function play(given?) {
  return inCalmExchange({ acceptTimeout: 600 }, async ({ world, a, b, c, host, send, told }) => {
    const start = world.time.now;
    const at = (seconds) => world.time.sleep(start + seconds - world.time.now);
    const details = { name: PERSONAL };
    const pickupAt = start + 7200;
    const ids = { ...given };
    // Near these two, a quote would rightly know of a car that it may borrow. Such quotes have a test of their own.
    await send(b, 'PUT', '/terms', { lendTo: ['a'] });
    await at(21);
    await send(c, 'POST', '/workers', [worker('w', BRONX), worker('w2', { ...BRONX, lat: 40.852 })]);
    await send(c, 'POST', '/tasks', [task('shared', BRONX), task('mine', { ...BRONX, pickupAt: pickupAt + 60 })]);
    if (!given) {
      await send(
        b,
        'POST',
        '/workers',
        ['w', 'busy', 'third', 'idle'].map((id) => worker(id)),
      );
      await send(a, 'POST', '/tasks', [
        ...['open', 'done', 'shared'].map((id) => task(id, { details })),
        task('lost', { ...QUEENS, duration: 1 }),
        task('waiting', { lat: 40.6, lon: -74, details }),
        task('later', { pickupAt, details }),
      ]);
    }
    await at(45);
    const [{ assignmentId: own }] = await told(c, 'assignment.created');
    if (!given) {
      for (const { taskId, assignmentId } of await told(a, 'assignment.created')) ids[taskId] = assignmentId;
      ids.event = a.events('feed')[0].id;
      await send(b, 'POST', `/assignments/${ids.open}/accept`, { workerDetails: details });
      await send(b, 'POST', `/assignments/${ids.done}/complete`, { fare: 21 });
      await send(a, 'POST', `/assignments/${ids.done}/adjustments`, { id: 'tip', amount: 3, reason: 'tip' });
      await send(a, 'PATCH', '/tasks/open', { reward: 31 });
      await send(b, 'DELETE', '/workers/third');
    }
    await send(c, 'POST', `/assignments/${own}/accept`);
    await at(85);

    async function askAll(partner) {
      const answers = { webhooks: partner.events('webhook') };
      for (const { name, method, path } of keyed) {
        answers[name] = [];
        for (const { id, query = '', body } of cases[name]?.(ids, own) ?? []) {
          const url = `${path.replace('{market}', 'nyc').replace('{id}', id)}?${query}`;
          answers[name].push(await world.request(partner.key, method, url, body));
        }
      }
      return answers;
    }
    const answers = { host: await askAll(host), c: await askAll(c) };
    await at(125);
    return { ids, ...answers, afterwards: (await a.call('GET', '/tasks/open')).body };
  });
}

let busy;
let quiet;
beforeAll(async () => {
  busy = await play();
  quiet = await play(busy.ids);
});

it('has a case for every route that takes a key', () => {
  expect(Object.keys(cases).sort()).toEqual(keyed.map(({ name }) => name).sort());
});

it.each([...Object.keys(cases), 'webhooks'])("%s tells a member nothing of the others' business", (name) => {
  expect(busy.c[name].length).toBeGreaterThan(0);
  expect(busy.c[name].filter(({ status }) => status === 400 || status >= 500)).toEqual([]);
  expect(comparable(busy.c[name])).toEqual(comparable(quiet.c[name]));
});

it.each([...Object.keys(cases), 'webhooks'])("%s shows the host no rider's or driver's details", (name) => {
  expect(JSON.stringify(busy.host[name])).not.toContain(PERSONAL);
});

it('shows the host the whole market, and lets it change nothing there', () => {
  const { listTasks, listWorkers, listAssignments, getTask, getStatement } = busy.host;
  expect(listTasks[0].body.tasks).toHaveLength(6);
  expect(new Set(listWorkers[0].body.workers.map(({ partnerId }) => partnerId))).toEqual(new Set(['b', 'c']));
  expect(listAssignments[0].body.assignments).toHaveLength(3);
  expect(getTask.map(({ status }) => status)).toEqual([400, 400, 200, 200]);
  expect(getStatement[0].body.balances.map(({ netCents }) => netCents)).toEqual([-1900, 1900]);
  const changing = keyed.filter(({ lambda }) => lambda === 'ingest').flatMap(({ name }) => busy.host[name]);
  expect(new Set(changing.map(({ status }) => status))).toEqual(new Set([403]));
});

it("leaves the others' ride as it was after all those attempts", () => {
  expect(busy.afterwards).toMatchObject({ reward: 31, status: 'assigned', assignment: { status: 'accepted' } });
});

it.each([undefined, 'grid'])(
  "gives the same quotes and causes wherever in its square a competitor's idle worker stands, with the map %s",
  async (roads) => {
    const probes = Array.from({ length: 30 }, (_, n) => ({ lat: 40.7585 + 0.0006 * n, lon: -73.985 }));
    const answersWith = (position) =>
      inCalmExchange({ roads }, async ({ world, a, b, send, wait, told }) => {
        world.maps.set('grid', gridMap(20, { blockMetres: 200, twoWay: true }));
        await send(b, 'POST', '/workers', worker('w', { ...position, radius: 1.5 }));
        await send(
          a,
          'POST',
          '/tasks',
          probes.map((probe, n) => task(`t${n}`, { ...probe, skills: ['none'], duration: 25 })),
        );
        await wait(45);
        const answers = (await told(a, 'task.expired')).map(({ cause }) => cause);
        for (const probe of probes) answers.push((await send(a, 'POST', '/quotes', probe)).etaSeconds);
        return answers;
      });
    const here = await answersWith({ lat: 40.7555, lon: -73.9855 });
    expect(here).toEqual(expect.arrayContaining(['no_worker_with_skills', 'no_worker_in_range', 180, undefined]));
    expect(await answersWith({ lat: 40.7575, lon: -73.9852 })).toEqual(here);
  },
);
