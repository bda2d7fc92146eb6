// Holds replays of real trips against an independent checker. `npm run check:scenarios` runs every case.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { replayAlgorithms } from '../../../../shared/study/replay/replay.ts';
import { crossdispatch, scratchFolder } from '../../../support/command.ts';

const reference = join(import.meta.dirname, '../../../../../shared');
const referee = join(reference, 'referee.py');
const available = existsSync(referee) && spawnSync('python3', ['-c', 'import scipy']).status === 0;
const everyCase = process.env.SCENARIOS === 'all';
const folder = scratchFolder();

const scenarios = {
  'chicago-day': { flags: ['--batch-seconds', '300', '--batch-size', '200'], bound: 44_071 },
  'nyc-day': { flags: [], bound: 862_652 },
};
const refereeFlags = { km: ['--beta', '0', '--optimal'], ramcom: ['--online'], rql: ['--online'] };
const fileOf = (scenario) => join(reference, 'data/scenarios', `${scenario}.csv.gz`);

function replay(scenario, algorithms, ...flags) {
  const args = [fileOf(scenario), ...scenarios[scenario].flags, '--algorithm', algorithms, '--json', ...flags];
  const { status, stdout, stderr } = crossdispatch('replay', ...args);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

beforeEach(({ skip }) => skip(!available, 'skipped: needs ../shared, and python3 with scipy'));

describe.each(everyCase ? Object.keys(scenarios) : ['chicago-day'])('on %s', { timeout: 600_000 }, (scenario) => {
  it.each(everyCase ? replayAlgorithms : ['km', 'ucb', 'winwin'])(
    '%s passes the referee with equal totals',
    (algorithm) => {
      const [out, repeat] = [join(folder, 'first.csv'), join(folder, 'repeat.csv')];
      const [result] = replay(scenario, algorithm, '--assignments', out).results;
      const args = [referee, fileOf(scenario), out, ...scenarios[scenario].flags, ...(refereeFlags[algorithm] ?? [])];
      const { status, stdout, stderr } = spawnSync('python3', args, { encoding: 'utf8' });

      expect(status, stderr).toBe(0);
      for (const [total, value] of Object.entries(JSON.parse(stdout)))
        expect(result[total], total).toBeCloseTo(value, 4);
      if (!everyCase) return;
      replay(scenario, algorithm, '--assignments', repeat);
      expect(readFileSync(repeat).equals(readFileSync(out))).toBe(true);
    },
  );

  it('the hindsight bound is within 0.02% of the optimum that LEMON finds', () => {
    const { bound } = replay(scenario, 'km', '--bound');
    expect(Math.abs(bound.overallUtility / scenarios[scenario].bound - 1)).toBeLessThan(0.0002);
  });
});

describe.runIf(everyCase)('winwin', { timeout: 600_000 }, () => {
  function expectAhead([winwin, ...others], lead) {
    const best = (total) => Math.max(...others.map((result) => result[total]));
    for (const total of ['innerUtility', 'outerRevenue', 'assigned']) {
      expect(winwin[total], total).toBeGreaterThanOrEqual(best(total));
    }
    expect(winwin.overallUtility / best('overallUtility')).toBeGreaterThanOrEqual(lead);
  }

  it('is ahead of km on every count on nyc-day with no bonus, for at most 5 s more wait', () => {
    const { results } = replay('nyc-day', 'winwin,km', '--beta', '0');
    expectAhead(results, 1.025);
    expect(results[0].meanWaitSeconds - results[1].meanWaitSeconds).toBeLessThanOrEqual(5);
  });

  it('is ahead of the four heuristics on every count on nyc-day at the default prices', () => {
    expectAhead(replay('nyc-day', 'winwin,greedy,game,sa,ucb').results, 1.03);
  });

  it.each([['nyc-day', '--max-hold', '0'], ['chicago-day']])(
    'matches km and its wait where it cannot hold: %s',
    (scenario, ...flags) => {
      const [winwin, km] = replay(scenario, 'winwin,km', '--beta', '0', ...flags).results;
      expect(winwin.overallUtility).toBeGreaterThanOrEqual(km.overallUtility);
      expect(Math.abs(winwin.meanWaitSeconds / km.meanWaitSeconds - 1)).toBeLessThanOrEqual(0.02);
    },
  );
});
