import { expect, it } from 'vitest';
import { createRandom } from '../../../../shared/engine/random.ts';
import { drain } from '../../../../shared/live/batches/drain.ts';
import { Time } from '../../../faults/time.ts';
import { testMarket } from '../../../support/sandbox.ts';
import { offDuty } from '../../market/driver.ts';

const CLOSE = 1000;

/** Drains a queue that is spread over ten servers, each answer coming from one. A short poll sees a third of them. */
async function drainSpread({ batchSeconds, perSecond }) {
  const [time, random] = [new Time(CLOSE), createRandom(1)];
  const pick = (items) => items[Math.floor(random() * items.length)];
  const servers = Array.from({ length: 10 }, () => []);
  let sentUntil = CLOSE - 7;
  async function send({ input: { WaitTimeSeconds } }) {
    for (const giveUpAt = time.now + WaitTimeSeconds; ; ) {
      await time.sleep(0.015);
      for (; sentUntil < time.now; sentUntil += 1 / perSecond) pick(servers).push(sentUntil);
      const server = pick(servers.filter(({ length }) => length > 0 && (WaitTimeSeconds > 0 || random() < 1 / 3)));
      const toMessage = (at) => ({ MessageId: String(at), Body: JSON.stringify(offDuty(at, 'w')) });
      if (server || time.now >= giveUpAt) return { Messages: server?.splice(0, 10).map(toMessage) };
    }
  }
  const services = { sqs: { send }, clock: { now: () => time.now }, deployment: { queueUrlPrefix: '' } };
  const { more } = await time.run(() => drain(services, testMarket({ batchSeconds })));
  return { more, left: servers.flat().filter((at) => at <= CLOSE).length };
}

it.each([
  { batchSeconds: 20, perSecond: 1000 },
  { batchSeconds: 20, perSecond: 140 },
  { batchSeconds: 5, perSecond: 700 },
  { batchSeconds: 20, perSecond: 2 },
  { batchSeconds: 5, perSecond: 140 },
  { batchSeconds: 5, perSecond: 2 },
])('takes all that was queued before the close, and then stops, with %j', async (traffic) => {
  expect(await drainSpread(traffic)).toEqual({ more: false, left: 0 });
});
