import type { Outcome } from '../../decision.ts';
import type { Batch } from '../../model.ts';
import { pricePairs } from '../../pricing.ts';
import { createRandom } from '../../random.ts';
import type { Settings } from '../../settings.ts';
import { greedyAssignments, randomThreshold } from '../greedy/greedy.ts';
import { IDLE, OuterGame } from './outer-game.ts';

/** Play stops, unsettled, after this many rounds or once this many strategies have been weighed. */
const MAX_ROUNDS = 200;
const MAX_WEIGHINGS = 1e8;

/** A smaller gain than this is rounding error, and no reason to move. */
const LEAST_GAIN = 1e-9;

/** Algorithm 4, the game-theoretic algorithm. */
export function game(batch: Batch, settings: Settings): Outcome {
  return playGame(batch, settings, randomThreshold(batch.tasks, createRandom(settings.seed, batch.now)));
}

export function playGame(batch: Batch, settings: Settings, threshold: number): Outcome {
  const outerGame = new OuterGame(batch, settings, greedyAssignments(batch, settings, threshold));
  const settled = settle(outerGame);
  const pairs = outerGame.pairs();
  const assignments = pricePairs(pairs, batch, settings);
  return { assignments, equilibrium: settled && assignments.length === pairs.length };
}

/**
 * Lines 2 to 9. Lemma 2 promises that this ends, but each move changes everyone's bonus, so play can go round in a
 * circle. Returns whether it reached an equilibrium.
 */
function settle(outerGame: OuterGame): boolean {
  const rounds = Math.min(MAX_ROUNDS, MAX_WEIGHINGS / outerGame.strategies.count);
  const seen = new Set<string>();
  for (let round = 0; round < rounds; round++) {
    let moved = false;
    for (let player = 0; player < outerGame.playerCount; player++) {
      const best = bestResponse(outerGame, player);
      if (best === outerGame.playing[player]) continue;
      outerGame.play(player, best);
      moved = true;
    }
    if (!moved) return true;
    const profile = outerGame.playing.join();
    if (seen.has(profile)) return false;
    seen.add(profile);
  }
  return false;
}

/** The best of staying, idling, a free task, and a task at which the player would earn more than its holder does. */
function bestResponse(outerGame: OuterGame, player: number): number {
  const { firstOfWorker } = outerGame.strategies;
  const current = outerGame.playing[player]!;
  let best = outerGame.utility(current) > 0 ? current : IDLE;
  let bestUtility = outerGame.utility(best);
  for (let strategy = firstOfWorker[player]!; strategy < firstOfWorker[player + 1]!; strategy++) {
    const utility = outerGame.utility(strategy);
    if (utility <= bestUtility + LEAST_GAIN) continue;
    if (utility <= outerGame.utility(outerGame.rival(strategy)) + LEAST_GAIN) continue;
    best = strategy;
    bestUtility = utility;
  }
  return best;
}
