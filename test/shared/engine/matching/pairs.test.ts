import { describe, expect, it } from 'vitest';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { pairsInRange } from '../../../../shared/engine/matching/pairs.ts';
import { places, randomBatch } from './random-batch.ts';

describe.each([
  [100, 10],
  [200, 120],
])('among %i tasks and %i workers', (taskCount, workerCount) => {
  it.each(places)('lists in order just the unbarred pairs in range across %s', (_, shape) => {
    const batch = randomBatch(taskCount, workerCount, { ...shape, barredShare: 0.1 });
    const expected = batch.workers.map((worker, w) =>
      batch.tasks.flatMap((task, t) => {
        const distance = distanceKm(task, worker);
        return distance <= worker.radius && !batch.barred!.get(task.id)!.has(worker.id) ? [[w, t, distance]] : [];
      }),
    );
    const pairs = pairsInRange(batch);
    const listed = Array.from(pairs.task, (t, n) => [pairs.worker[n], t, pairs.distanceKm[n]]);

    expect(pairs.count).toBeGreaterThan(0);
    expect(pairs.count).toBe(listed.length);
    expect(batch.workers.map((_, w) => listed.slice(pairs.firstOfWorker[w], pairs.firstOfWorker[w + 1]))).toEqual(
      expected,
    );
  });

  it('includes a task at exactly the radius', () => {
    const { tasks, workers } = randomBatch(taskCount, workerCount);
    const exact = workers.map((worker, w) => ({ ...worker, radius: distanceKm(worker, tasks[w]) }));
    const { task, worker } = pairsInRange({ tasks, workers: exact });
    expect(task.filter((t, n) => t === worker[n])).toHaveLength(workerCount);
  });
});

it('lists nothing when a side is empty', () => {
  expect(pairsInRange(randomBatch(0, 2))).toMatchObject({ count: 0, firstOfWorker: Int32Array.of(0, 0, 0) });
  expect(pairsInRange(randomBatch(2, 0)).count).toBe(0);
});

it('refuses a position that is not a number', () => {
  const batch = randomBatch(1, 1, { task: () => ({ lat: Number.NaN }) });
  expect(() => pairsInRange(batch)).toThrow('The latitude of task "t0" is NaN');
});
