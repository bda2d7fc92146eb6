import { setImmediate } from 'node:timers/promises';
import { beforeAll, expect, it } from 'vitest';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { eventTypes } from '../../shared/market/events.ts';
import { FAULTS } from './faults.ts';
import { describeFailure, simulate } from './simulation.ts';

const QUICK_SEEDS = 80;
const runs = [];

beforeAll(async () => {
  for (let seed = 1; seed <= QUICK_SEEDS; seed++) {
    const { world: _, ...run } = await simulate(seed);
    runs.push(run);
    await setImmediate();
  }
}, 400_000);

it('keeps every promise on the quick seeds', () => {
  const failures = runs.filter(({ violations }) => violations.length > 0);
  expect(failures.map(describeFailure).join('\n')).toBe('');
});

it('meets every fault, event, algorithm and kind of recovery in several of them', () => {
  const expected = [
    ...Object.keys(FAULTS),
    ...eventTypes,
    ...algorithmNames.map((name) => `assigned by ${name}`),
    ...['assigned with an accept timeout', 'assigned without an accept timeout'],
    ...['algorithm changed', 'prices changed', 'closed by time', 'closed by depth'],
    ...['request retried', 'final statement read', "another's assignment asked for"],
    ...['task shelved', 'details read', 'work voided', 'assigned by road', 'off the map', 'map replaced'],
    ...['request turned away', 'cancelled by a removal', 'workers cleared', 'timeouts held', 'answers in an array'],
    ...['upgrading market', 'exchange market', 'converted market', 'lent by a member', 'final fare booked'],
    ...['cancelled: reassigned', 'cancelled: order_changed', 'cancelled: stalled', 'results in parts'],
    'The batch was not committed; its messages will come again',
    'The commit failed, or its answer was lost',
  ];
  expect(expected.filter((what) => runs.filter(({ exercised }) => exercised[what] > 0).length < 3)).toEqual([]);
});

it('repeats a seed exactly, and no two seeds alike', async () => {
  for (const { seed, fingerprint } of runs.slice(0, 3)) expect((await simulate(seed)).fingerprint).toBe(fingerprint);
  expect(new Set(runs.map(({ fingerprint }) => fingerprint)).size).toBe(QUICK_SEEDS);
});

it('names the seed of a failure, and the command that repeats it', () => {
  const violations = [{ check: 'statements balance', detail: 'a cent is missing' }];
  expect(describeFailure({ seed: 41, violations })).toBe(
    'Seed 41 fails:\n  statements balance: a cent is missing\nRun it again with: npm run simulate -- --seed 41',
  );
});
