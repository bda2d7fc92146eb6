import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { reshape } from '../../../shared/study/experiment/reshape.ts';
import { syntheticArrivals } from '../../../shared/study/replay/synthetic.ts';
import { crossdispatch, scratchFolder } from '../../support/command.ts';

const folder = scratchFolder();
const arrivalsFile = join(folder, 'arrivals.csv');
writeFileSync(
  arrivalsFile,
  `kind,id,time,lat,lon,duration,reward,radius,reputation,unit_cost
outer,w2,1448928005,40.75,-73.99,40,,2,0.8,2
task,"t,1",1448928001,40.75,-73.99,40,25,,,
`,
);

describe('replay', () => {
  it('prints totals as JSON and writes the assignments', () => {
    const out = join(folder, 'assignments.csv');
    const { stdout } = crossdispatch(
      'replay',
      arrivalsFile,
      '--algorithm',
      'km',
      '--json',
      '--bound',
      '--assignments',
      out,
    );
    expect(JSON.parse(stdout)).toMatchObject({
      input: { tasks: 1, innerWorkers: 0, outerWorkers: 1, skipped: {} },
      bound: { overallUtility: expect.closeTo(11.4) },
      results: [
        { algorithm: 'km', innerUtility: 12, outerRevenue: 10, assigned: 1, meanWaitSeconds: 19, meanPickupKm: 0 },
      ],
    });
    expect(readFileSync(out, 'utf8')).toBe('time,task,worker,payment\n1448928020,"t,1",w2,10\n');
  });

  it('compares all ten algorithms on the synthetic workload when given no input, in a table and a report', () => {
    const report = join(folder, 'report.html');
    const { stdout } = crossdispatch('replay', '--tasks', '300', '--radius', '3', '--report', report);
    expect(readFileSync(report, 'utf8')).toContain('Replay of the synthetic workload');
    expect(stdout).toContain('300 tasks, 250 inner workers, 250 outer workers');
    expect(stdout.match(/^\w+ .* km .* s$/gm)).toHaveLength(10);
    expect(stdout).toMatch(/game reached an equilibrium in \d+ of \d+ batches/);
  });
});

describe('experiment', () => {
  it('writes a row for each value and algorithm, and a plot', () => {
    const sweep = ['--vary', 'prices', '--values', '0.4:0,0.8:0', '--algorithm', 'km,greedy', '--seeds', '2'];
    const { stdout } = crossdispatch('experiment', arrivalsFile, ...sweep, '--out', folder);
    expect(stdout.split('\n').map((line) => line.split(',').slice(0, 6).join())).toEqual([
      'parameter,value,algorithm,seeds,innerUtility,outerRevenue',
      'prices,0.4:0,km,2,13.6,8',
      'prices,0.4:0,greedy,2,13.6,8',
      'prices,0.8:0,km,2,7.2,16',
      'prices,0.8:0,greedy,2,7.2,16',
      '',
    ]);
    expect(readFileSync(join(folder, 'prices.csv'), 'utf8')).toBe(stdout);
    expect(readFileSync(join(folder, 'prices.svg'), 'utf8')).toMatch(/^<svg.*>greedy<.*Outer revenue.*0\.8:0/s);
  });

  it('changes one parameter of real arrivals and leaves the rest', () => {
    const arrivals = syntheticArrivals({ tasks: 200, workers: 40 });
    const sides = (change) =>
      Object.groupBy(reshape(arrivals, change, 1), ({ kind }) => (kind === 'task' ? 'tasks' : 'workers'));
    const { tasks, workers } = sides({});
    expect(sides({ tasks: 50 })).toMatchObject({ tasks: { length: 50 }, workers });
    expect(sides({ workers: 7 })).toMatchObject({ tasks, workers: { length: 7 } });
    expect(sides({ radius: 9 })).toEqual({ tasks, workers: workers.map((each) => ({ ...each, radius: 9 })) });
    expect(sides({ taskDuration: 5 }).tasks.every(({ time, deadline }) => deadline === time + 5)).toBe(true);
    expect(new Set(sides({ unitCost: 9 }).workers.map(({ unitCost }) => unitCost))).toEqual(new Set([0, 9]));
    expect(sides({ meanReward: 30 }).tasks.reduce((sum, { reward }) => sum + reward, 0) / 200).toBeCloseTo(30);
  });
});

it.each([
  [['replay', '--algorithm', 'km,winwon'], 'Did you mean winwin?'],
  [['replay', '--alpha', '0.8'], 'alpha and beta must add up to 1 or less, and are 0.8 and 0.3'],
  [['replay', '--batch-size', '1.5'], '--batch-size: must be a whole number'],
  [['replay', '--report', '--json'], "--report needs a file's name"],
  [['replay', '--algorithm', 'km', '--report', 'x', '--assignments', './x'], 'name the same file'],
  [['replay', '--inner', 'a.csv', '--inner', 'b.csv'], 'It takes one file'],
  [['replay', '--assignments', join(folder, 'a.csv')], '--assignments takes one algorithm'],
  [['replay', arrivalsFile, '--algorithm', 'km', '--assignments', arrivalsFile], 'is one of the input files'],
  [['replay', arrivalsFile, '--tasks', '5'], '--tasks shapes the synthetic workload'],
  [['experiment', '--vary', 'radius', '--values', '1,wide'], '"wide" is not a value for radius'],
])('refuses %j with the cause', (args, cause) => {
  const { status, stdout, stderr } = crossdispatch(...args);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(cause);
});
