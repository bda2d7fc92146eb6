import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { partnerAt } from '../support/sandbox.ts';

const bin = fileURLToPath(new URL('../../cli/bin.ts', import.meta.url));
let cwd;
let child;
let ready;

const run = (...args) =>
  new Promise((resolve) => {
    execFile(process.execPath, [bin, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });

beforeAll(async () => {
  cwd = await mkdtemp(join(tmpdir(), 'crossdispatch-'));
  const flags = ['--port', '0', '--json', '--batch-seconds', '1', '--max-hold', '0', '--outputs', 'cdk-outputs.json'];
  child = spawn(process.execPath, [bin, 'sandbox', ...flags], { cwd });
  ready = JSON.parse((await once(createInterface(child.stdout), 'line'))[0]);
});
afterAll(() => {
  child.kill('SIGKILL');
  return rm(cwd, { recursive: true });
});

it('prints its address and keys as one line of JSON', () => {
  expect(ready).toEqual({
    url: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/),
    market: 'nyc',
    keys: { inner: expect.any(String), outer: expect.any(String) },
  });
});

it('is driven from an arrivals file, and every task is accounted for', async () => {
  await writeFile(
    join(cwd, 'arrivals.csv'),
    `kind,id,time,lat,lon,duration,reward,radius,reputation,unit_cost
task,t1,100,40.76,-73.97,6000,25,,,
task,lonely,101,40.60,-73.80,10,25,,,
inner,stray,-999999,40.60,-73.80,10,,2,0.8,
task,paris,102,48.85,2.35,10,25,,,
outer,w1,103,40.76,-73.97,6000,,2,0.8,2
`,
  );
  const keys = ['--inner-key', ready.keys.inner, '--outer-key', ready.keys.outer];
  const { stdout, stderr } = await run('drive', 'arrivals.csv', '--url', ready.url, ...keys, '--speed', '20', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    tasks: 2,
    outerWorkers: 1,
    refused: 1,
    assigned: 1,
    expired: 1,
    unaccounted: 0,
  });
  expect(stderr).toContain('outside the area of nyc');

  const again = await run('drive', 'arrivals.csv', '--url', ready.url, ...keys);
  expect(again).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('Add --id-prefix') });
  const swapped = await run(
    'drive',
    '--url',
    ready.url,
    '--inner-key',
    ready.keys.inner,
    '--outer-key',
    ready.keys.inner,
  );
  expect(swapped.stderr).toBe('error: --outer-key: this key has the role inner, and not outer\n');
});

it('lets an operator add a partner, and rotate and revoke its keys, which are never listed', async () => {
  const works = async (key) => (await partnerAt(ready.url, key).get('')).status === 200;
  const first = (await run('partner', 'add', 'blue', '--role', 'outer', '--markets', 'nyc')).stdout.trim();
  expect(await works(first)).toBe(true);
  const second = (await run('partner', 'rotate', 'blue', '--grace-hours', '0')).stdout.trim();
  expect([await works(first), await works(second)]).toEqual([false, true]);
  const { stdout } = await run('partner', 'list', '--json');
  expect(JSON.parse(stdout)[0]).toEqual({
    id: 'blue',
    role: 'outer',
    markets: ['nyc'],
    rateLimit: 200,
    keys: [{ id: second.split('_')[2] }],
    webhook: 'none',
  });
  await run('partner', 'revoke', 'blue');
  expect(await works(second)).toBe(false);
});

it.each([
  [['partner', 'add', 'rival', '--role', 'inner', '--markets', 'nyc'], '"inner" is already the inner platform of nyc'],
  [['partner', 'list', '--outputs', 'missing.json'], 'missing.json does not exist'],
  [['sandbox', '--alpha', '0.9'], '--beta: alpha and beta must add up to 1 or less'],
])('refuses %j in one line', async (args, cause) => {
  const { code, stderr } = await run(...args);
  expect([code, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringContaining(cause)]]);
});

it('says so when its port is taken, and exits', async () => {
  expect(await run('sandbox', '--port', new URL(ready.url).port)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('EADDRINUSE'),
  });
});

it('leaves nothing running after SIGTERM', async () => {
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
  await expect(fetch(ready.url)).rejects.toThrow();
});
