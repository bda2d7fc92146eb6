import type { Outcome } from '../../decision.ts';
import type { Batch } from '../../model.ts';
import { pricePairs } from '../../pricing.ts';
import { createRandom, type Random } from '../../random.ts';
import type { Settings } from '../../settings.ts';
import { greedyAssignments, randomThreshold } from '../greedy/greedy.ts';
import { IDLE, OuterGame } from './outer-game.ts';

/** n_max, which the paper leaves open. docs/paper.md shows what more and fewer rounds give. */
const ROUNDS = 300;

type Game = Pick<OuterGame, 'playerCount' | 'strategies' | 'playing' | 'utility' | 'rival' | 'play'>;

/** Algorithm 5, simulated annealing over the outer workers' game. */
export function sa(batch: Batch, settings: Settings): Outcome {
  const random = createRandom(settings.seed, batch.now);
  const opening = greedyAssignments(batch, settings, randomThreshold(batch.tasks, random));
  const game = new OuterGame(batch, settings, opening);
  const preferences = new Float64Array(game.strategies.count).fill(1);
  const { firstOfWorker } = game.strategies;
  const players = [...game.playing.keys()].filter((player) => firstOfWorker[player]! < firstOfWorker[player + 1]!);

  for (let round = 1; round <= ROUNDS; round++) {
    const heat = temperature(round);
    for (const player of players) {
      const strategy = drawStrategy(preferences, firstOfWorker[player]!, firstOfWorker[player + 1]!, random);
      tryStrategy(game, preferences, strategy, heat, random);
    }
  }
  return { assignments: pricePairs(game.pairs(), batch, settings) };
}

export function temperature(round: number): number {
  return 1 / Math.log(round + 1);
}

/** Equation 7: one of the strategies from `first` up to `end`, each as likely as it is preferred. */
export function drawStrategy(preferences: Float64Array, first: number, end: number, random: Random): number {
  // No preference is above 1 and most stay there, so a few tries of rejection sampling nearly always spare the sums.
  for (let tries = Math.min(8, end - first); tries > 0; tries--) {
    const strategy = first + Math.floor(random() * (end - first));
    if (preferences[strategy] === 1 || random() < preferences[strategy]!) return strategy;
  }
  let total = 0;
  for (let strategy = first; strategy < end; strategy++) total += preferences[strategy]!;
  // Preferences that have all underflowed to 0 are equal again.
  if (total === 0) return first + Math.floor(random() * (end - first));
  let left = random() * total;
  for (let strategy = first; strategy < end - 1; strategy++) {
    left -= preferences[strategy]!;
    if (left < 0) return strategy;
  }
  return end - 1;
}

/** Lines 9 to 16. Nobody moves to a task that would earn them nothing. */
export function tryStrategy(
  game: Game,
  preferences: Float64Array,
  strategy: number,
  heat: number,
  random: Random,
): void {
  const player = game.strategies.worker[strategy]!;
  const current = game.playing[player]!;
  if (strategy === current) return;
  const utility = game.utility(strategy);
  if (utility <= 0) return;

  // Equation 8.
  const gain = utility - game.utility(current);
  if (gain < 0 && random() > Math.exp(gain / heat)) return;

  const rival = game.rival(strategy);
  if (rival !== IDLE) {
    const lead = utility - game.utility(rival);
    if (lead <= 0) return;
    // Equation 9.
    preferences[rival]! *= Math.exp(-lead / heat);
  }
  game.play(player, strategy);
}
