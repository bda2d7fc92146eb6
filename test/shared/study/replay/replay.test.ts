import { describe, expect, it } from 'vitest';
import { runBatches } from '../../../../shared/study/replay/batches.ts';
import { hindsightBound } from '../../../../shared/study/replay/bound.ts';
import { replay, replayAlgorithms, replayDocument } from '../../../../shared/study/replay/replay.ts';
import { syntheticArea, syntheticArrivals } from '../../../../shared/study/replay/synthetic.ts';
import { inner, outer, settingsWith, task } from '../../engine/fixtures.ts';
import { bruteForce, utilityWithoutBonus } from '../../engine/rules.ts';

const workload = syntheticArrivals({ tasks: 1500, workers: 400 });
const rows = ({ assignments }) => assignments.map((each) => [each.time, each.task.id, each.worker.id, each.payment]);

/** Each batch's time and tasks, under an algorithm that assigns nothing. */
function closes(arrivals, overrides = {}) {
  const seen = [];
  runBatches(arrivals, settingsWith(overrides), ({ now, tasks }, memory) => {
    seen.push([now, tasks.map(({ id }) => id).join('')]);
    return { assignments: [], dropped: [], memory };
  });
  return seen;
}

describe('batching', () => {
  it('closes on multiples of the batch seconds, and counts both ends of a presence', () => {
    const arrivals = [
      inner('w', 1, { time: 3 }),
      task('a', 5, { time: 20, deadline: 40 }),
      task('b', 5, { time: 21, deadline: 59 }),
    ];
    expect(closes(arrivals)).toEqual([
      [20, 'a'],
      [40, 'ab'],
      [60, ''],
    ]);
  });

  it('closes early on the task that fills a batch, with everything of that moment', () => {
    const tasks = [1, 5, 5, 7].map((time, n) => task('abcd'[n], 5, { time, deadline: 20 }));
    expect(closes(tasks, { batchSize: 2 })).toEqual([
      [5, 'abc'],
      [20, 'abcd'],
    ]);
  });

  it('skips the years in which two who cannot reach each other wait', () => {
    const forever = { deadline: 2e9 };
    const arrivals = [
      task('a', 5, forever),
      inner('w', 1, { km: 50, ...forever }),
      task('b', 5, { time: 1e9, ...forever }),
    ];
    expect(closes(arrivals).length).toBeLessThan(300);
    expect(closes(arrivals)).toContainEqual([1e9, 'ab']);
  });

  it('moves forward at every close when batch seconds is a fraction', () => {
    const start = { time: 1_448_928_000.3, deadline: 1_448_928_005 };
    const times = closes([task('a', 5, start), inner('w', 1, start)], { batchSeconds: 0.1 }).map(([now]) => now);
    expect(times.length).toBeGreaterThan(40);
    expect(new Set(times).size).toBe(times.length);
  });
});

describe.each(replayAlgorithms)('%s', (algorithm) => {
  const run = (arrivals, seed = 1) => replay(arrivals, algorithm, settingsWith({ seed }));

  it('pairs each task and worker once at most, in range and while both are present, the same on every run', () => {
    const { assignments } = run(workload);
    expect(assignments.length).toBeGreaterThan(100);
    expect(new Set(assignments.flatMap(({ task, worker }) => [task, worker])).size).toBe(2 * assignments.length);
    for (const { time, task, worker, distanceKm, payment } of assignments) {
      expect(Math.max(task.time, worker.time) <= time && time <= Math.min(task.deadline, worker.deadline)).toBe(true);
      expect(distanceKm <= worker.radius && payment <= task.reward).toBe(true);
    }
    expect(rows(run(workload))).toEqual(rows({ assignments }));
  });

  it('decides the first half the same whatever the second half holds', () => {
    // Swapping kinds and reputations leaves the area and the maximum reward, which a market declares, as they were.
    const changed = workload.map((each) =>
      each.time > 450 && each.kind !== 'task' ? { ...each, kind: 'inner', reputation: 1 } : each,
    );
    const firstHalf = (arrivals) => rows(run(arrivals)).filter(([time]) => time <= 450);
    expect(firstHalf(changed)).toEqual(firstHalf(workload));
  });

  it('reports zeros for no arrivals, and for one side alone', () => {
    for (const arrivals of [[], [task('t', 5)], [outer('w', 1)]]) {
      expect(run(arrivals).result).toMatchObject({ assigned: 0, overallUtility: 0, meanWaitSeconds: 0 });
    }
  });
});

describe('the hindsight bound', () => {
  it.each([1, 2, 3, 4, 5])('equals brute force over the pairs that ever meet (seed %i)', (seed) => {
    const settings = settingsWith();
    const arrivals = syntheticArrivals({ tasks: 7, workers: 6, seconds: 300, radius: 6, unitCost: 1, seed });
    const { true: tasks, false: workers } = Object.groupBy(arrivals, ({ kind }) => `${kind === 'task'}`);
    const best = bruteForce(tasks, workers, (a, b) =>
      a.time <= b.deadline && b.time <= a.deadline ? utilityWithoutBonus({}, settings, a, b) : 0,
    );
    expect(best).toBeGreaterThan(0);
    expect(hindsightBound(arrivals, settings)).toBeCloseTo(best, 5);
  });

  it('is shared only with results at its own prices, and none of them passes it', () => {
    const shares = (beta) =>
      replayDocument({ arrivals: workload, skipped: {} }, replayAlgorithms, settingsWith({ beta }), { bound: true })
        .results.filter(({ shareOfBound }) => shareOfBound > 0.5 && shareOfBound <= 1)
        .map(({ algorithm }) => algorithm);
    expect(shares(0.3)).toEqual(['km', 'rql']);
    expect(shares(0)).toEqual(replayAlgorithms.filter((name) => name !== 'ramcom'));
  });

  it('refuses an input with too many pairs, and says what to do', () => {
    expect(() => hindsightBound(workload, settingsWith(), undefined, 1000)).toThrow(
      /more than 1,000 possible pairs.*--from/,
    );
  });
});

describe('the baselines', () => {
  it('ramcom decides a task the moment it arrives, so a later worker is of no use', () => {
    const { assignments, result } = replay(workload, 'ramcom', settingsWith());
    expect(result.meanWaitSeconds).toBe(0);
    expect(assignments.some(({ payment }) => payment > 0)).toBe(true);
    expect(replay([task('t', 50), inner('w', 1, { time: 1 })], 'ramcom', settingsWith()).result.assigned).toBe(0);
  });

  it('rql learns to wait when a richer task follows each worker', () => {
    const arrivals = Array.from({ length: 600 }, (_, n) => {
      const at = (offset) => ({ time: n * 200 + offset, deadline: n * 200 + offset + 80 });
      return [inner(`w${n}`, 1, at(0)), task(`poor${n}`, 1, at(0)), task(`rich${n}`, 50, at(25))];
    }).flat();
    const lastHundred = replay(arrivals, 'rql', settingsWith()).assignments.slice(-100);
    expect(lastHundred.filter((each) => each.task.reward === 50).length).toBeGreaterThan(80);
  });
});

it('winwin earns more overall than km at equal prices, for well under a batch of extra waiting', () => {
  const hour = syntheticArrivals({ tasks: 10_000, workers: 2000, seconds: 3600 });
  const [km, winwin] = ['km', 'winwin'].map((name) => replay(hour, name, settingsWith({ beta: 0 })).result);
  expect(winwin.overallUtility / km.overallUtility).toBeGreaterThan(1.01);
  expect(winwin.meanWaitSeconds - km.meanWaitSeconds).toBeLessThan(6);
});

it("the synthetic workload follows Table IV's defaults, in order of time and inside its area", () => {
  const arrivals = syntheticArrivals();
  const kinds = Object.groupBy(arrivals, ({ kind }) => kind);
  const { south, west, north, east } = syntheticArea;
  expect([kinds.task.length, kinds.inner.length, kinds.outer.length]).toEqual([2500, 250, 250]);
  expect(kinds.task.reduce((sum, { reward }) => sum + reward, 0) / 2500).toBeCloseTo(10, 0);
  expect(arrivals).toEqual(arrivals.toSorted((a, b) => a.time - b.time));
  expect(arrivals.every(({ lat, lon }) => lat >= south && lat <= north && lon >= west && lon <= east)).toBe(true);
  expect(syntheticArrivals({ seed: 2 })).not.toEqual(arrivals);
});
