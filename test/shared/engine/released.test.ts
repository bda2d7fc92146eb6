import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { dispatch } from '../../../shared/engine/dispatch.ts';
import { createRandom } from '../../../shared/engine/random.ts';
import { batchOf, inner, outer, settingsWith, task } from './fixtures.ts';

/** A digest of every pair and payment in twenty batches, in which workers go from spare to short. */
function digestOf(algorithm) {
  const random = createRandom(1);
  const hash = createHash('sha256');
  const settings = settingsWith({ favourReputation: 1 });
  let memory = {};
  for (let now = 20; now <= 400; now += 20) {
    const somewhere = () => ({ km: 8 * random(), time: now - 19 * random() });
    const tasks = Array.from({ length: now / 10 }, (_, n) =>
      task(`t${now}-${n}`, 5 + Math.floor(30 * random()), { ...somewhere(), dropoff: { lat: random() / 10, lon: 0 } }),
    );
    const workers = Array.from({ length: 16 }, (_, n) => (n % 3 ? inner : outer)(`w${n}`, random(), somewhere()));
    const decision = dispatch(algorithm, batchOf(tasks, workers, { now }), settings, memory);
    hash.update(decision.assignments.map(({ task, worker, payment }) => [task.id, worker.id, payment]).join(' '));
    ({ memory } = decision);
  }
  return hash.digest('hex').slice(0, 8);
}

// These come from the engine of commit bb86495.
it.each([
  ['km', '84a53c13'],
  ['greedy', '977c830a'],
  ['game', 'db57e59e'],
  ['sa', 'c423eab8'],
  ['ucb', 'dde145cd'],
  ['winwin', '84203447'],
  ['nearest', 'e70608f2'],
  ['horizon', '33a679be'],
])('%s decides as it was released, with favourReputation at 1', (algorithm, digest) => {
  expect(digestOf(algorithm)).toBe(digest);
});
