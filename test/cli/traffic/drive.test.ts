import { expect, it } from 'vitest';
import { drive } from '../../../cli/traffic/drive.ts';
import { awaitOutcomes } from '../../../cli/traffic/outcomes.ts';
import { settingsSchema } from '../../../shared/engine/settings.ts';
import { replay } from '../../../shared/study/replay/replay.ts';
import { syntheticArrivals } from '../../../shared/study/replay/synthetic.ts';
import { inCalmMarket } from '../../support/calm-market.ts';
import { accountsIn } from './accounts.ts';

const SPEED = 10;

it('accounts for every task, and assigns about as many as the replay', () =>
  inCalmMarket({ algorithm: 'km', batchSeconds: 20 / SPEED }, async (stage) => {
    const { clock } = stage.world.services;
    const [inner, outer] = await accountsIn(stage.world, [stage.inner, stage.outer]);
    const arrivals = syntheticArrivals({
      tasks: 400,
      workers: 160,
      seconds: 80,
      taskDuration: 120,
      workerDuration: 120,
    });
    const tasks = arrivals.filter(({ kind }) => kind === 'task');
    const unpaid = { ...tasks.at(-1), id: 'unpaid', time: arrivals.at(-1).time, reward: 0 };
    const refused = [];
    await drive(
      [...arrivals, unpaid],
      { inner, outer },
      { clock, speed: SPEED, onRefused: ({ id }) => refused.push(id) },
    );
    const outcomes = await awaitOutcomes(
      inner.feed,
      clock,
      tasks.map(({ id }) => id),
      40,
    );

    expect(outcomes).toMatchObject({ expired: 400 - outcomes.assigned, unaccounted: 0 });
    expect(refused).toEqual(['unpaid']);
    const replayed = replay(arrivals, 'km', settingsSchema.parse({})).assignments.length;
    expect(Math.abs(outcomes.assigned / replayed - 1)).toBeLessThan(0.03);
  }));
