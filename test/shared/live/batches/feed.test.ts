import { afterAll, beforeAll, expect, it } from 'vitest';
import { startCloud } from '../../../../cli/sandbox/cloud.ts';
import { readFeed } from '../../../../shared/live/batches/feed.ts';
import { serveTick } from '../../../../shared/live/batches/serve-tick.ts';
import { settle } from '../../../../shared/live/batches/settle.ts';
import { send } from '../../../../shared/live/store/queues.ts';
import { recordingTelemetry, testMarket } from '../../../support/sandbox.ts';
import { offDuty } from '../../market/driver.ts';

const DAY = 86_400;
const START = 1_800_000_000;
let cloud;
const on = (day) => ({ ...cloud.services, clock: { ...cloud.services.clock, now: () => START + day * DAY } });
const read = (day, start?) => readFeed(on(day), 'nyc', { id: 'yellow', role: 'inner', isFirstOwner: true }, start, 100);
const workersIn = ({ events }) => events.map(({ data }) => data.workerId);

// One batch on each of days 1, 2 and 3, with no results Lambda running.
beforeAll(async () => {
  cloud = await startCloud([testMarket()], recordingTelemetry());
  for (const day of [1, 2, 3]) {
    const now = START + day * DAY;
    await send(on(day), 'arrivals-nyc', [{ body: JSON.stringify(offDuty(now, `w${day}`)) }]);
    await serveTick(on(day), { v: 1, market: 'nyc', due: now, cause: 'time' });
  }
});
afterAll(() => cloud.stop());

it('waits for a batch whose results are late, and then goes on from it', async () => {
  await settle(on(3), 'nyc', 1);
  await settle(on(3), 'nyc', 3);
  const page = await read(3);
  expect(workersIn(page)).toEqual(['w1']);
  await settle(on(3), 'nyc', 2);
  expect(workersIn(await read(3, page.next))).toEqual(['w2', 'w3']);
});

it('starts at the oldest retained event, and refuses a cursor from before it', async () => {
  for (const sequence of [1, 2, 3]) await settle(on(3), 'nyc', sequence);
  expect(workersIn(await read(31.5))).toEqual(['w2', 'w3']);
  expect(await read(31.5, { sequence: 1, offset: 0 })).toBeUndefined();
});
