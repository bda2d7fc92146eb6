import { SendMessageBatchCommand } from '@aws-sdk/client-sqs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { redrive } from '../../../cli/operations/redrive.ts';
import { startCloud } from '../../../cli/sandbox/cloud.ts';
import { depthOf, receive, send } from '../../../shared/live/store/queues.ts';
import { recordingTelemetry, testMarket } from '../../support/sandbox.ts';

let cloud;
beforeAll(async () => {
  cloud = await startCloud([testMarket()], recordingTelemetry());
});
afterAll(() => cloud.stop());

const bury = (queue, bodies) =>
  send(
    cloud.services,
    `dead-${queue}`,
    bodies.map((body) => ({ body })),
  );
const depths = (queue) => Promise.all([queue, `dead-${queue}`].map((name) => depthOf(cloud.services, name)));

/** The services, with something else done in place of each send. */
function withSends(instead) {
  const { sqs } = cloud.services;
  const divert = (command) => (command instanceof SendMessageBatchCommand ? instead(command) : sqs.send(command));
  return { ...cloud.services, sqs: { send: divert } };
}

describe.concurrent('redrive', () => {
  it('moves every message as it is, equal and large ones too', async () => {
    const large = ['a', 'b', 'c'].map((letter) => letter.repeat(400_000));
    const bodies = [...Array.from({ length: 25 }, (_, n) => `message ${n % 20}`), ...large];
    await bury('results', bodies.slice(0, 25));
    for (const body of large) await bury('results', [body]);

    expect(await redrive(cloud.services, 'results')).toEqual({ moved: 28, left: 0 });
    expect(await depths('results')).toEqual([28, 0]);
    const pages = await Promise.all([1, 2, 3].map(() => receive(cloud.services, 'results', 0)));
    expect(pages.flatMap((page) => page.map(({ body }) => body)).sort()).toEqual(bodies.sort());
  });

  it('keeps a message that it could not send', async () => {
    await bury('ticks', ['one', 'two']);
    const failing = withSends(() => Promise.reject(new Error('refused')));
    await expect(redrive(failing, 'ticks')).rejects.toThrow('refused');
    expect(await depths('ticks')).toEqual([0, 2]);
  });

  it('ends even though a message dies again at once', async () => {
    await bury('webhooks', ['poison']);
    const bouncing = withSends(async () => {
      await cloud.services.clock.sleep(0.01);
      await bury('webhooks', ['poison']);
      return {};
    });
    expect(await redrive(bouncing, 'webhooks')).toEqual({ moved: 1, left: 1 });
    expect(await depths('webhooks')).toEqual([0, 1]);
  });
});
