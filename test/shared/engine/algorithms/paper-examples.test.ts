import { describe, expect, it } from 'vitest';
import { IDLE } from '../../../../shared/engine/algorithms/games/outer-game.ts';
import { drawStrategy, temperature, tryStrategy } from '../../../../shared/engine/algorithms/games/sa.ts';
import { greedyAssignments, thresholdsUpTo } from '../../../../shared/engine/algorithms/greedy/greedy.ts';
import { ucbIndexes } from '../../../../shared/engine/algorithms/ucb/ucb.ts';
import { dispatch } from '../../../../shared/engine/dispatch.ts';
import { createRandom } from '../../../../shared/engine/random.ts';
import { totalUtility } from '../../../../shared/engine/utility.ts';
import { batchOf, inner, outer, pairsOf, settingsWith, task } from '../fixtures.ts';

describe("the paper's Example 3", () => {
  it('makes its four pairs, pays 3.6, and earns an inner utility of 26.52', () => {
    // The places give each worker the tasks that the example's text says it can reach. All share one cell.
    const tasks = [
      task('r1', 12, { km: 1 }),
      task('r2', 5, { km: 21 }),
      task('r3', 10, { km: 10 }),
      task('r4', 6, { km: 3 }),
      task('r5', 9, { km: 20 }),
    ];
    const workers = [
      inner('w1', 0.8, { km: 0 }),
      inner('w2', 0.9, { km: 10 }),
      outer('w3', 0.7, { km: 11 }),
      inner('w4', 0.6, { km: 2 }),
      outer('w5', 0.8, { km: 20.5 }),
    ];
    const batch = batchOf(tasks, workers, { area: { south: 0, west: 0, north: 10, east: 10 } });
    const thresholds = thresholdsUpTo(12);
    const assignments = greedyAssignments(batch, settingsWith(), thresholds[2]);

    expect(thresholds).toHaveLength(3);
    expect(thresholds[2]).toBeCloseTo(7.39);
    expect(pairsOf({ assignments })).toEqual(['r1:w1', 'r3:w2', 'r4:w4', 'r5:w5']);
    expect(assignments.map(({ payment }) => payment)).toEqual([0, 0, 0, 3.6]);
    expect(totalUtility(assignments, 1)).toBeCloseTo(26.52, 9);
  });
});

describe("the paper's Example 4", () => {
  const strategy = (worker, reward) => (worker - 1) * 3 + (reward - 1);

  /** The example holds its utilities fixed. */
  function fixedGame() {
    const utilities = [8, 4, 6, 7, 6, 3, 5, 3, 7];
    const playing = [IDLE, IDLE, IDLE];
    const rival = (wanted) => playing.find((held) => held !== IDLE && held % 3 === wanted % 3) ?? IDLE;
    return {
      playing,
      rival,
      strategies: { worker: [0, 0, 0, 1, 1, 1, 2, 2, 2] },
      utility: (chosen) => utilities[chosen] ?? 0,
      play(player, chosen) {
        if (rival(chosen) !== IDLE) playing[playing.indexOf(rival(chosen))] = IDLE;
        playing[player] = chosen;
      },
    };
  }

  function chances(preferences, worker) {
    const random = createRandom(1);
    const shares = [0, 0, 0];
    for (let draw = 0; draw < 100_000; draw++) {
      shares[drawStrategy(preferences, strategy(worker, 1), strategy(worker, 3) + 1, random) % 3] += 1 / 100_000;
    }
    return shares.map((share) => Number(share.toFixed(2)));
  }

  it('cools from 1.44 to 0.91', () => {
    expect([temperature(1), temperature(2)]).toEqual([expect.closeTo(1.44), expect.closeTo(0.91)]);
  });

  it('lowers each ousted preference as printed, and ends at r1-w1, r2-w2 and r3-w3', () => {
    const game = fixedGame();
    const preferences = new Float64Array(9).fill(1);
    const attempt = (round, worker, reward) =>
      tryStrategy(game, preferences, strategy(worker, reward), temperature(round), () => 0.5);

    attempt(1, 1, 3);
    attempt(1, 2, 1);
    attempt(1, 3, 3);
    expect(preferences[strategy(1, 3)]).toBeCloseTo(0.5);
    expect(chances(preferences, 1)).toEqual([0.4, 0.4, 0.2]);

    attempt(2, 1, 1);
    expect(preferences[strategy(2, 1)]).toBeCloseTo(0.33);
    expect(chances(preferences, 2)).toEqual([0.14, 0.43, 0.43]);
    attempt(2, 2, 2);
    attempt(2, 3, 2);
    expect(game.playing).toEqual([strategy(1, 1), strategy(2, 2), strategy(3, 3)]);
  });

  it.each([
    [0.012, strategy(3, 2)],
    [0.013, strategy(3, 3)],
  ])('gives w3 a chance of 0.01 of leaving r3 for r2 in round 2 (draw %f)', (draw, expected) => {
    const game = fixedGame();
    game.play(2, strategy(3, 3));
    tryStrategy(game, new Float64Array(9).fill(1), strategy(3, 2), temperature(2), () => draw);
    expect(game.playing[2]).toBe(expected);
  });

  it('still draws every strategy when all preferences have underflowed', () => {
    expect(chances(new Float64Array(9), 2)).toEqual([0.33, 0.33, 0.33].map((share) => expect.closeTo(share, 1)));
  });
});

describe("the paper's Example 5", () => {
  it('tries the thresholds 1, 2.7 and 7.4 in turn, and records a first utility of 10', () => {
    const batch = batchOf([task('r', 10)], [inner('w', 1)], { maxReward: 12 });
    const pull = (memory) => dispatch('ucb', batch, settingsWith({ omega: 1 }), memory).memory;
    const first = pull({});

    expect(first.arms.map(({ threshold }) => threshold.toFixed(1))).toEqual(['1.0', '2.7', '7.4']);
    expect(first.arms[0]).toMatchObject({ pulls: 1, meanUtility: 10 });
    expect(pull(first).arms.map(({ pulls }) => pulls)).toEqual([1, 1, 0]);
    expect(pull(pull(first)).arms.map(({ pulls }) => pulls)).toEqual([1, 1, 1]);
  });

  it('gives an index of 2.3 to an arm whose mean normalises to 0.8 after three pulls', () => {
    const arms = [10, 2, 12].map((meanUtility) => ({ pulls: 1, meanUtility }));
    expect(ucbIndexes(arms)[0]).toBeCloseTo(0.8 + Math.sqrt(2 * Math.log(3)), 12);
    expect(ucbIndexes(arms)[0].toFixed(1)).toBe('2.3');
  });
});
