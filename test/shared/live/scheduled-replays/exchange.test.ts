import { expect, it, onTestFinished } from 'vitest';
import { startSandbox } from '../../../../cli/sandbox/sandbox.ts';
import { planReplays } from '../../../../shared/live/scheduled-replays/planner.ts';
import { getFile, putFile } from '../../../../shared/live/store/replay-bucket.ts';
import { eventually, partnerAt, recordingTelemetry, task, testMarket, worker } from '../../../support/sandbox.ts';
import { textsIn } from '../../study/report/sample.ts';

it("replays an exchange's own yesterday, and gives each firm what it has with lending and without", async () => {
  const sandbox = await startSandbox(testMarket({ exchange: true }), recordingTelemetry(), { members: ['a', 'b'] });
  onTestFinished(() => sandbox.stop());
  const { services, bus } = sandbox.cloud;
  const finished = [];
  bus.on('event', (event) => event['detail-type'] === 'Replay Finished' && finished.push(event.detail));
  const [a, b] = ['a', 'b'].map((id) => partnerAt(sandbox.url, sandbox.keys[id]));
  await b.queue('POST', '/workers', [worker('w1'), worker('w2')]);
  await Promise.all([a.queue('POST', '/tasks', task('t1')), b.queue('POST', '/tasks', task('t1', { reward: 10 }))]);
  const [{ timestamp }] = await Promise.all([
    a.event('assignment.created'),
    b.event('assignment.created', { ownerId: 'b' }),
  ]);

  await putFile(services, 'trips/live/replay.json', '{"market": "nyc"}', 'application/json');
  const nextNoon = Date.parse(timestamp.slice(0, 10)) / 1000 + 1.5 * 86_400;
  await planReplays({ ...services, clock: { ...services.clock, now: () => nextNoon } });
  const keys = await eventually(() => finished[0]);
  const [json, page] = await Promise.all([keys.json, keys.html].map(async (key) => `${await getFile(services, key)}`));

  const firms = [
    { name: 'a', tasks: 1, assigned: 1, borrowed: 1, takings: 4 },
    { name: 'b', tasks: 1, assigned: 1, lent: 1, takings: 26 },
  ];
  expect(JSON.parse(json).results).toMatchObject([
    { algorithm: 'horizon', firms },
    { algorithm: 'nearest', firms },
  ]);
  expect(textsIn(page)('#firms td:nth-child(3)')).toEqual(['$4.00 alone: $0', '$26.00 alone: $10.00']);
});
