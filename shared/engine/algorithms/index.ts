import type { Memory, Outcome } from '../decision.ts';
import type { Batch } from '../model.ts';
import type { Settings } from '../settings.ts';
import { game } from './games/game.ts';
import { sa } from './games/sa.ts';
import { greedy } from './greedy/greedy.ts';
import { horizon } from './horizon/horizon.ts';
import { km } from './km.ts';
import { nearest } from './nearest.ts';
import { ucb } from './ucb/ucb.ts';
import { winwin } from './winwin/winwin.ts';

/** Decides a batch that has at least one task and one worker. */
type Algorithm = (batch: Batch, settings: Settings, memory: Memory) => Outcome;

const registry = { km, greedy, game, sa, ucb, winwin, nearest, horizon };

export type AlgorithmName = keyof typeof registry;

export const algorithms: Readonly<Record<AlgorithmName, Algorithm>> = registry;

/** Whether the algorithm can choose between a worker who is free and one who soon will be. */
export function weighsTime(name: AlgorithmName): boolean {
  return name === 'horizon' || name === 'nearest';
}

/** The algorithms that a market can run. */
export const algorithmNames = Object.keys(registry) as unknown as readonly [AlgorithmName, ...AlgorithmName[]];
