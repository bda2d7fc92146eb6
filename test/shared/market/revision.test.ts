import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { algorithmNames } from '../../../shared/engine/algorithms/index.ts';
import { dispatch } from '../../../shared/engine/dispatch.ts';
import { MOST_IN_BATCH } from '../../../shared/market/capacity.ts';
import { RELEASE, REVISION } from '../../../shared/market/revision.ts';
import { createChance } from '../../faults/chance.ts';
import { batchOf, settingsWith } from '../engine/fixtures.ts';
import { randomBatch } from '../engine/matching/random-batch.ts';
import { at, gridMap } from '../engine/roads/maps.ts';
import { adjust, answer, cancel, fail, offDuty, openMarket, post, report } from './driver.ts';

const ANSWERS = ['accept', 'accept', 'arrive', 'pickup', 'complete', 'complete', 'complete', 'decline'];

/** All that a market decides and keeps in a quarter of an hour of every kind of request. */
function play(settings, roads?, firms?) {
  const chance = createChance(1);
  const market = openMarket(
    { batchSeconds: 20, maxHold: 20, completeTimeout: 300, maxWorkers: 30, ...settings },
    roads,
  );
  const place = () => at(chance.between(0, 5000), chance.between(0, 5000));
  const some = (most, make) => Array.from({ length: chance.below(most + 1) }, make);
  const skills = () => (chance.odds(0.2) ? ['van'] : undefined);
  const states = [];
  for (let now = 20; now <= 900; now += 20) {
    const stamp = () => now - chance.between(0, 20);
    const order = () => ({
      ...place(),
      dropoff: place(),
      reward: 5 + chance.below(40),
      duration: 70,
      skills: skills(),
      ...(firms && { owner: chance.pick([undefined, 'green']), ownOnly: chance.odds(0.1) || undefined }),
      ...(settings.planAhead && chance.odds(0.2) && { pickupAt: now + 300, opensAt: now }),
    });
    const terms = () => ({ ...place(), radius: 2, duration: 120, skills: skills(), minPayment: chance.below(8) });
    const posts = some(12, (_, n) => post(stamp(), `t${now}-${n}`, order()));
    const made = market.events.filter(({ type }) => type === 'assignment.created').slice(-30);
    const replies = () => [
      ...some(20, () => answer(stamp(), chance.pick(ANSWERS), chance.pick(made), chance.pick([undefined, 2, 5]))),
      {
        v: 2,
        at: stamp(),
        type: 'answers',
        answers: some(3, () => answer(0, chance.pick(ANSWERS), chance.pick(made))),
      },
      ...some(1, () => fail(stamp(), chance.pick(made))),
      ...some(1, () => adjust(stamp(), chance.pick(made), 'tip', 200)),
    ];
    market.trouble = { firms, isBehind: now % 180 === 0, ...(now > 400 && now < 540 && { settled: 20 }) };
    market.close(
      now,
      ...posts,
      ...posts.filter(() => chance.odds(0.05)).map((posting) => cancel(now, posting)),
      ...posts
        .filter(() => firms && chance.odds(0.1))
        .map(({ tasks }) => ({ v: 3, at: now, type: 'edit', task: tasks[0], changes: { reward: 50 }, by: 'yellow' })),
      ...some(30, () => report(stamp(), `w${chance.below(45)}`, terms(), chance.pick(['yellow', 'green']))),
      ...some(1, () => offDuty(stamp(), `w${chance.below(45)}`)),
      ...(made.length > 0 ? replies() : []),
      ...(now === 700 ? [{ v: 2, at: now, type: 'clear', partner: 'green' }] : []),
    );
    states.push(market.state);
  }
  return [market.events, states];
}

/** Far more workers are about to finish than any one task is planned with. */
function planInCrowd(algorithm) {
  const task = (random) => (random() < 0.2 ? { pickupAt: 200, deadline: 380 } : { deadline: 180 });
  const sides = randomBatch(280, 300, { spreadDegrees: 0.02, task });
  const workers = sides.workers.map((worker, n) => ({ ...worker, freeAt: n % 5 === 0 ? undefined : 21 + (n % 90) }));
  return dispatch(algorithm, batchOf(sides.tasks, workers), settingsWith({ planAhead: true }), {});
}

it('changes whenever the engine or the market decides anything differently', () => {
  const roads = gridMap(10, { blockMetres: 500 });
  const runs = algorithmNames.flatMap((algorithm) => [
    play({ algorithm }),
    play({ algorithm, acceptTimeout: 60, unconfirmed: 'void', overflow: true, batchSize: 12 }, roads),
  ]);
  const members = ['yellow', 'green'].map((id) => ({ id, role: 'member', isFirstOwner: id === 'yellow' }));
  for (const algorithm of ['horizon', 'nearest']) {
    const exchange = { algorithm, exchange: true, planAhead: true, acceptTimeout: 60, stallTimeout: 60 };
    runs.push(play(exchange, undefined, members), planInCrowd(algorithm));
  }
  // As in an audit, the last digits may differ between processors.
  // No run is large enough to meet the bounds on a batch, so they count by themselves.
  const text = JSON.stringify([runs, MOST_IN_BATCH], (_, value) =>
    typeof value === 'number' ? Number(value.toPrecision(6)) : value,
  );
  const revision = createHash('sha256').update(text).digest('hex').slice(0, 12);
  expect(REVISION, `If the change is meant, set REVISION in shared/market/revision.ts to ${revision}`).toBe(revision);
});

it("names the package's version as its release", () => {
  expect(RELEASE).toBe(manifest.version);
});
