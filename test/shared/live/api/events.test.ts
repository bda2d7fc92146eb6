import { afterAll, beforeAll, expect, it } from 'vitest';
import { startReceiver } from '../../../support/receiver.ts';
import { eventually, openSandbox, task, worker } from '../../../support/sandbox.ts';

const ROUNDS = 3;
/** Each round gives the outer partner this many events, and the inner platform twice as many. */
const RIDES = 12;
let sandbox;
const receivers = {};

// A round waits for the one before it, so the events come from several batches however slow the machine is.
beforeAll(async () => {
  sandbox = await openSandbox({ algorithm: 'km' });
  for (const role of ['inner', 'outer']) receivers[role] = await (await startReceiver()).subscribe(sandbox[role]);
  for (let round = 1; round <= ROUNDS; round++) {
    const some = (count, make) => Array.from({ length: count }, (_, n) => make(`${round}-${n}`));
    for (const role of ['inner', 'outer']) await sandbox[role].queue('POST', '/workers', some(RIDES, worker));
    await sandbox.inner.queue('POST', '/tasks', some(2 * RIDES, task));
    await eventually(async () => (await sandbox.inner.events()).length === 2 * RIDES * round);
  }
});
afterAll(() => Promise.all([sandbox.stop(), receivers.inner.close(), receivers.outer.close()]));

it.each([
  ['inner', 2 * RIDES * ROUNDS],
  ['outer', RIDES * ROUNDS],
])("gives the %s partner's webhook, signed, exactly the %i events of its feed", async (role, count) => {
  const byId = (events) => new Map(events.map((event) => [event.id, event]));
  await eventually(() => byId(receivers[role].events()).size >= count);
  expect(byId(receivers[role].events())).toEqual(byId(await sandbox[role].events()));
});

it.each(['inner', 'outer'])("pages through the %s partner's feed with no gap and no repeat", async (role) => {
  const paged = [];
  for (let page = { cursor: '', hasMore: true }; page.hasMore; ) {
    page = (await sandbox[role].get(`/events?limit=17&cursor=${page.cursor}`)).body;
    expect(page.events.length).toBeLessThanOrEqual(17);
    paged.push(...page.events);
  }
  expect(paged).toEqual(await sandbox[role].events());
  expect(new Set(paged.map(({ timestamp }) => timestamp)).size).toBeGreaterThanOrEqual(ROUNDS);
});
