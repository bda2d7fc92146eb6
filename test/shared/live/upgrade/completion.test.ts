import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { toInvocation } from '../../../../cli/sandbox/gateway.ts';
import { FORMAT_VERSION } from '../../../../shared/live/store/format.ts';
import { takeLease } from '../../../../shared/live/store/head.ts';
import { marketInForce, requireSetting } from '../../../../shared/live/store/market-settings.ts';
import { listNotedMarkets, noteMarket } from '../../../../shared/live/store/markets.ts';
import {
  completeUpgrade,
  isUpgradeComplete,
  requireVersion,
  UpgradePending,
  writableVersion,
} from '../../../../shared/live/store/upgrade.ts';
import { completeIfNew, OLD_INVOCATIONS_SECONDS } from '../../../../shared/live/upgrade/completion.ts';
import { Dynamo } from '../../../faults/aws/dynamo.ts';
import { AwsError } from '../../../faults/aws/errors.ts';
import { World } from '../../../faults/world.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, testMarket, worker } from '../../../support/sandbox.ts';

const upgrading = (story, settings = {}) => inCalmMarket(settings, story, { upgrading: true });
const outputsAt = (formatVersion) => [JSON.stringify({ crossdispatch: 1, formatVersion })];
const stack = (status, fields = {}) => ({ status, changedAt: 5, outputs: outputsAt(FORMAT_VERSION), ...fields });

/** Longer than the ticker can take to be sure. */
const A_WHILE = OLD_INVOCATIONS_SECONDS + 130;

async function isCompleteAfter(world, seconds) {
  await world.time.sleep(seconds);
  return isUpgradeComplete(world.services);
}

describe('a deploy', () => {
  it('is complete once its stack is at rest and the old invocations have ended, and stays so', () =>
    upgrading(async ({ world }) => {
      world.stack = stack('UPDATE_COMPLETE');
      expect(await isCompleteAfter(world, OLD_INVOCATIONS_SECONDS)).toBe(false);
      expect(await isCompleteAfter(world, 130)).toBe(true);
      world.stack = stack('UPDATE_IN_PROGRESS');
      await world.time.sleep(A_WHILE);
      const coldStart = { ...world.services, deployment: { ...world.services.deployment } };
      expect(await writableVersion(coldStart)).toBe(FORMAT_VERSION);
    }));

  it.each([
    ['is being updated', stack('UPDATE_IN_PROGRESS')],
    ['failed, and may yet be rolled back', stack('UPDATE_FAILED')],
    ['is being rolled back', stack('UPDATE_ROLLBACK_IN_PROGRESS')],
    ['was rolled back to the release before', stack('UPDATE_ROLLBACK_COMPLETE', { outputs: outputsAt(undefined) })],
    ['has only had its code swapped by hand', stack('UPDATE_COMPLETE', { outputs: outputsAt(FORMAT_VERSION - 1) })],
  ])('is not complete while its stack %s', (_, state) =>
    upgrading(async ({ world }) => {
      world.stack = state;
      expect(await isCompleteAfter(world, A_WHILE)).toBe(false);
    }),
  );

  it('waits for the stack that its own is nested in', () =>
    upgrading(async ({ world }) => {
      const stacks = { sandbox: stack('UPDATE_COMPLETE', { rootId: 'root' }), root: stack('UPDATE_IN_PROGRESS') };
      world.services.describeStack = async (name) => stacks[name];
      expect(await isCompleteAfter(world, A_WHILE)).toBe(false);
      stacks.root = stack('UPDATE_COMPLETE', { outputs: [] });
      expect(await isCompleteAfter(world, A_WHILE)).toBe(true);
    }));

  it('begins its wait again if another deploy came between two looks', () =>
    upgrading(async ({ world }) => {
      world.stack = stack('UPDATE_COMPLETE');
      await world.time.sleep(OLD_INVOCATIONS_SECONDS);
      world.stack = stack('UPDATE_COMPLETE', { changedAt: 6 });
      expect(await isCompleteAfter(world, OLD_INVOCATIONS_SECONDS)).toBe(false);
    }));

  it('leaves the market running, and shows in its health, while CloudFormation does not answer', () =>
    upgrading(async ({ world, inner, outer, eventsAfter }) => {
      const health = async () => (await world.request(inner.key, 'GET', '/console/markets/nyc')).body.health;
      world.services.describeStack = () => Promise.reject(new AwsError('AccessDenied'));
      await eventsAfter(300);
      await outer.call('POST', '/workers', worker('w'));
      await inner.call('POST', '/tasks', task('t'));
      expect(await eventsAfter(30, 'assignment.created')).toHaveLength(1);
      expect((await health()).upgrade.beganAt).toBeLessThan(world.time.now - 300);
      await completeUpgrade(world.services);
      expect((await health()).upgrade).toBeUndefined();
    }));

  it.each([
    ['in which nothing has run', true, async () => {}],
    ['with a noted market', false, (services) => noteMarket(services, testMarket({ name: 'other' }))],
    ['whose market has served a tick', false, (services) => takeLease(services, 'nyc', 'owner', 1)],
  ])('to an installation %s is complete at once: %s', async (_, isComplete, use) => {
    const { services, aws } = new World(1, [testMarket()]);
    Object.assign(aws, { dynamo: new Dynamo(aws.dynamo, { markets: ['pk', 'sk'] }) });
    const empty = { ...services, deployment: { ...services.deployment } };
    await use(empty);
    await completeIfNew(empty);
    expect(await isUpgradeComplete(empty)).toBe(isComplete);
  });
});

describe('until its deploy is complete, a release', () => {
  it('stores only the version before its own', () =>
    upgrading(async ({ world, inner, outer, eventsAfter }) => {
      const versions = new Set();
      const { onWrite } = world.aws.dynamo;
      world.aws.dynamo.onWrite = (item, old) => {
        if (!item.pk?.startsWith('format#')) versions.add(item.v);
        onWrite(item, old);
      };
      async function ride(id) {
        await outer.call('POST', '/workers', worker(id));
        await inner.call('POST', '/tasks', [task(id), task(`${id} later`, { pickupAt: world.time.now + 9000 })]);
        const { assignmentId } = (await eventsAfter(30, 'assignment.created')).at(-1);
        await outer.call('POST', `/assignments/${assignmentId}/complete`);
        await eventsAfter(30);
        for (const bytes of world.aws.s3.objects.values()) versions.add(JSON.parse(gunzipSync(bytes)).v);
        return Math.max(...versions);
      }
      expect(await ride('first')).toBe(FORMAT_VERSION - 1);
      await completeUpgrade(world.services);
      expect(await ride('second')).toBe(FORMAT_VERSION);
    }));

  it('runs a market without its new settings, and refuses for now what needs one', () =>
    upgrading(
      async ({ world, market, inner, eventsAfter }) => {
        const settingsOfNextBatch = async (id) => {
          await inner.call('POST', '/tasks', task(id));
          await eventsAfter(30);
          return world.commits.at(-1).input.market;
        };
        const held = await marketInForce(world.services, market);
        expect(await settingsOfNextBatch('first')).toMatchObject({ planAhead: false, maxTasks: 7 });
        expect(() => requireSetting(world.services, held, 'planAhead')).toThrow(UpgradePending);
        expect(() => requireSetting(world.services, held, 'exchange')).not.toThrow();
        await expect(requireVersion(world.services, FORMAT_VERSION)).rejects.toThrow(UpgradePending);
        await requireVersion(world.services, FORMAT_VERSION - 1);

        await completeUpgrade(world.services);
        expect(await settingsOfNextBatch('second')).toMatchObject({ planAhead: true, maxTasks: 7 });
        await requireVersion(world.services, FORMAT_VERSION);
      },
      { planAhead: true, maxTasks: 7 },
    ));

  it('asks for a request again if the gateway has no route to it yet', () =>
    upgrading(async ({ world }) => {
      const { event } = toInvocation({ method: 'GET', url: '/v1/markets/nyc/tasks', headers: {} });
      const answer = await world.invoke('pages', { ...event, routeKey: '$default' });
      expect(answer).toMatchObject({ statusCode: 503, headers: { 'retry-after': '30' } });
      expect(JSON.parse(answer.body)).toMatchObject({
        code: 'unavailable',
        detail: expect.stringMatching(/being upgraded/),
      });
    }));

  it('notes no new market, whose queue a rollback would delete', () => {
    const world = new World(1, [testMarket(), testMarket({ name: 'added' })], { upgrading: true });
    const notedAfterAFiring = async () => {
      await world.time.sleep(61);
      return (await listNotedMarkets(world.services)).map(({ name }) => name);
    };
    return world.time.run(async () => {
      expect(await notedAfterAFiring()).toEqual(['nyc']);
      await completeUpgrade(world.services);
      expect(await notedAfterAFiring()).toEqual(['added', 'nyc']);
    });
  });

  it('puts a replay job back as it came', () =>
    upgrading(async ({ world }) => {
      const body = JSON.stringify({ v: 1, step: 'split', plan: { id: 'a', source: 'a', options: {} } });
      world.queue('replays').add(body);
      await world.time.sleep(3000);
      expect(world.queue('replays').bodies).toEqual([body]);
      expect(world.logs.filter(({ level }) => level === 'error')).toEqual([]);
    }));
});
