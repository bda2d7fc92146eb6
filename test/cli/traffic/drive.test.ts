import { afterAll, beforeAll, expect, it } from 'vitest';
import { drive } from '../../../cli/traffic/drive.ts';
import { awaitOutcomes } from '../../../cli/traffic/outcomes.ts';
import { PartnerClient } from '../../../cli/traffic/partner-client.ts';
import { settingsSchema } from '../../../shared/engine/settings.ts';
import { replay } from '../../../shared/study/replay/replay.ts';
import { syntheticArrivals } from '../../../shared/study/replay/synthetic.ts';
import { startReceiver } from '../../support/receiver.ts';
import { eventually, openSandbox } from '../../support/sandbox.ts';

const SPEED = 20;
// Long enough that a busy machine's late batches change little.
const arrivals = syntheticArrivals({ tasks: 400, workers: 160, seconds: 80, taskDuration: 120, workerDuration: 120 });
let sandbox;
let receivers;
let outcomes;
const refused = [];

beforeAll(async () => {
  sandbox = await openSandbox({ algorithm: 'km', batchSeconds: 20 / SPEED });
  receivers = {
    inner: await (await startReceiver()).subscribe(sandbox.inner),
    outer: await (await startReceiver()).subscribe(sandbox.outer),
  };
  const [inner, outer] = [sandbox.keys.inner, sandbox.keys.outer].map(
    (key) => new PartnerClient(sandbox.url, 'nyc', key),
  );
  const unpaid = {
    ...arrivals.findLast(({ kind }) => kind === 'task'),
    id: 'unpaid',
    time: arrivals.at(-1).time,
    reward: 0,
  };
  await drive([...arrivals, unpaid], { inner, outer, speed: SPEED, onRefused: ({ id }) => refused.push(id) });
  outcomes = await awaitOutcomes(
    inner,
    arrivals.flatMap(({ kind, id }) => (kind === 'task' ? id : [])),
    40,
  );
});
afterAll(() => Promise.all([sandbox.stop(), receivers.inner.close(), receivers.outer.close()]));

it('accounts for every task, and assigns about as many as the replay', () => {
  expect(outcomes).toMatchObject({ expired: 400 - outcomes.assigned, unaccounted: 0 });
  expect(refused).toEqual(['unpaid']);
  const replayed = replay(arrivals, 'km', settingsSchema.parse({})).assignments.length;
  expect(Math.abs(outcomes.assigned / replayed - 1)).toBeLessThan(0.1);
});

it.each(['inner', 'outer'])("gives the %s partner's webhook, signed, exactly what its feed has", async (role) => {
  const feed = await sandbox[role].events();
  const byId = (events) => new Map(events.map((event) => [event.id, event]));
  await eventually(() => byId(receivers[role].events()).size >= feed.length);
  expect(feed.length).toBeGreaterThan(30);
  expect(byId(receivers[role].events())).toEqual(byId(feed));
});

it.each(['inner', 'outer'])("pages through the %s partner's feed with no gap and no repeat", async (role) => {
  const paged = [];
  for (let page = { cursor: '', hasMore: true }; page.hasMore; ) {
    page = (await sandbox[role].get(`/events?limit=17&cursor=${page.cursor}`)).body;
    expect(page.events.length).toBeLessThanOrEqual(17);
    paged.push(...page.events);
  }
  expect(paged).toEqual(await sandbox[role].events());
  expect(new Set(paged.map(({ timestamp }) => timestamp)).size).toBeGreaterThan(2);
});
