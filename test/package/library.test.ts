import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { dispatch } from '../../shared/index.ts';
import { libraryExample, libraryOutput, ROOT } from './examples.ts';

const now = 1000;
const here = { lat: 40.758, lon: -73.9855, time: now - 5, deadline: now + 60 };
const task = (id, overrides = {}) => ({ kind: 'task', id, ...here, reward: 20, ...overrides });
const worker = (id, overrides = {}) => ({
  kind: 'outer',
  id,
  ...here,
  radius: 2,
  reputation: 0.9,
  unitCost: 2,
  ...overrides,
});
const batch = (overrides = {}) => ({
  now,
  area: { south: 40.4, west: -74.4, north: 41.1, east: -73.5 },
  tasks: [task('t1')],
  workers: [worker('w1')],
  ...overrides,
});

describe('the built package', () => {
  const run = (code) =>
    execFileSync(process.execPath, ['--input-type=module-typescript'], { cwd: ROOT, input: code, encoding: 'utf8' });
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

  // A name may join these lists, and none may ever leave them.
  it('exports just what it means to keep', () => {
    const declared = (entry) => {
      const text = readFileSync(join(ROOT, exports[entry].types), 'utf8');
      const found = text.matchAll(/^export (?:(?:type )?\{(.*?)\}|(?:declare )?\w+ (\w+))/gm);
      return [...found].flatMap(([, list, name]) => (list ?? name).match(/\w+/g)).sort();
    };
    expect(Object.keys(exports)).toEqual(['.', './cdk', './client', './package.json']);
    expect(declared('.').join(' ')).toBe(
      'AlgorithmName Area Assignment Batch Decision Memory Settings Task Worker dispatch',
    );
    expect(declared('./cdk').join(' ')).toBe('Crossdispatch CrossdispatchProps MarketProps');
  });

  it('runs the example in docs/library.md', () => {
    expect(run(libraryExample)).toBe(libraryOutput);
  });
});

describe('dispatch', () => {
  it.each(algorithmNames)("returns the caller's own objects from %s", (algorithm) => {
    const given = batch({ workers: [worker('w1', { kind: 'inner' })] });
    const [assignment] = dispatch(given, { algorithm, maxHold: 0, maxReward: 1 }).assignments;
    expect(assignment.task).toBe(given.tasks[0]);
    expect(assignment.worker).toBe(given.workers[0]);
  });

  it.each([
    ...['JFK', null, 7, { lat: 40.6, lng: -73.8 }, { lat: '40.6', lon: '-73.8' }].map((dropoff) => ({ dropoff })),
    ...['van', null, [{ name: 'van' }]].map((skills) => ({ skills })),
    ...['99', null, { cents: 9900 }].map((minPayment) => ({ minPayment })),
    { platform: 9, ownOnly: true, pickupAt: now + 9999, freeAt: now + 50, shiftEnds: 'at five' },
  ])("takes %j for the caller's own, and ignores it", (own) => {
    const given = batch({ tasks: [task('t1', own)], workers: [worker('w1', own)] });
    const [decision, plain] = [dispatch(given), dispatch(batch())];
    expect(decision.assignments).toEqual([{ ...plain.assignments[0], task: given.tasks[0], worker: given.workers[0] }]);
    expect(decision.memory).toEqual(plain.memory);
  });

  it('reads a drop-off and skills of the right shape', () => {
    const going = batch({ tasks: [task('t1', { dropoff: { lat: 40.6, lon: -73.8 } })] });
    expect(dispatch(going).memory).not.toEqual(dispatch(batch()).memory);
    expect(dispatch(batch({ tasks: [task('t1', { skills: ['van'] })] })).assignments).toEqual([]);
  });

  it('lets the firms of an exchange use the same ids', () => {
    const away = { lat: 40.9 };
    const tasks = [task('1', { platform: 'a' }), task('1', { platform: 'b', ...away })];
    const workers = [
      worker('1', { kind: 'inner', platform: 'a' }),
      worker('1', { kind: 'inner', platform: 'c', ...away }),
    ];
    expect(dispatch(batch({ tasks, workers }), { exchange: true }).assignments).toMatchObject([
      { task: tasks[0], worker: workers[0], payment: 0 },
      { task: tasks[1], worker: workers[1], payment: 16 },
    ]);
  });

  it('plans with a busy worker, and leaves room for a decline if told of one', () => {
    const settings = { planAhead: true };
    const workers = [worker('far', { lat: 40.772 }), worker('busy', { time: now + 20, freeAt: now + 20 })];
    expect(dispatch(batch({ workers }), settings).assignments).toEqual([]);
    const tasks = [task('t1', { pickupAt: now + 60, deadline: now + 200 })];
    expect(dispatch(batch({ tasks }), settings).assignments).toEqual([]);
    expect(dispatch(batch({ tasks }), { ...settings, acceptTimeout: 30 }).assignments).toHaveLength(1);
  });

  it('leaves out whoever has gone or is yet to come', () => {
    const tasks = [task('gone', { deadline: now - 1 }), task('t1', { reward: 5 }), task('early', { time: now + 1 })];
    const workers = [
      worker('gone', { deadline: now - 1, reputation: 1 }),
      worker('w1'),
      worker('early', { time: now + 1 }),
    ];
    const { assignments } = dispatch(batch({ tasks, workers }), { algorithm: 'km' });
    expect(assignments.map(({ task, worker }) => [task.id, worker.id])).toEqual([['t1', 'w1']]);
  });

  it('carries on from a memory that has been through JSON', () => {
    const settings = { algorithm: 'ucb' };
    const first = dispatch(batch(), settings);
    const second = dispatch(batch(), settings, JSON.parse(JSON.stringify(first.memory)));
    expect(second).toEqual(dispatch(batch(), settings, first.memory));
    expect(second.memory).not.toEqual(first.memory);
  });

  it.each([
    ['batch.tasks[0].reward', { tasks: [task('t1', { reward: Number.NaN })] }, {}],
    ['batch.workers[0].lat', { workers: [worker('w1', { lat: 140 })] }, {}],
    ['batch.workers[1].id', { workers: [worker('w1'), worker('w1', { kind: 'inner' })] }, {}],
    ['batch.tasks[0].dropoff.lat', { tasks: [task('t1', { dropoff: { lat: 140, lon: 0 } })] }, {}],
    ['batch.tasks[1].platform', { tasks: [task('t1', { platform: 'a' }), task('t2')] }, { exchange: true }],
    ['batch.tasks[1].id', { tasks: [task('t', { platform: 'a' }), task('t', { platform: 'a' })] }, { exchange: true }],
    ['batch.tasks[0].pickupAt: must be in seconds', { tasks: [task('t', { pickupAt: 1.7e12 })] }, { planAhead: true }],
    ['settings.exchange: an exchange needs the algorithm horizon or nearest', {}, { exchange: true, algorithm: 'km' }],
    ['batch.area', { area: undefined }, {}],
    ['settings.algorithm', {}, { algorithm: 'hungarian' }],
    ['settings.beta', {}, { alpha: 0.8 }],
    ['settings: Unrecognized key: "aplha"', {}, { aplha: 0.4 }],
    ['memory', {}, {}, null],
  ])('refuses a fault, naming %s', (named, overrides, settings, memory) => {
    expect(() => dispatch(batch(overrides), settings, memory)).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringContaining(named) }),
    );
  });
});
