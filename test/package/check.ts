/** `npm run check:package`: installs the package as a user would, from a tarball and from git, and uses all of it. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { cdkExample, clientExample, libraryExample, libraryOutput, ROOT } from './examples.ts';

const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

// As in a user's shell: nothing of the checkout's but its Node, which may be newer than the machine's.
const path = process.env.PATH.split(':').filter((entry) => !entry.includes('node_modules'));
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  PATH: [dirname(process.execPath), ...path].join(':'),
  AWS_EC2_METADATA_DISABLED: 'true',
};

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const install = (folder, ...packages) => run(folder, 'npm', 'install', '--no-audit', '--prefer-offline', ...packages);
const installTools = (folder, ...names) => install(folder, ...names.map((name) => `${name}@${devDependencies[name]}`));
const commandIn = (folder) => join(folder, 'node_modules/.bin/crossdispatch');

/** Returns the files that the compiler read. */
function typeCheck(folder, file, code, flags = ['--types', 'node']) {
  writeFileSync(join(folder, file), code);
  return run(
    folder,
    'node_modules/.bin/tsc',
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--listFiles',
    ...flags,
    file,
  );
}

const CLIENT_MISUSES = `
declare const client: Client;
// @ts-expect-error
export const noReward = () => client.postTasks({ id: 't', lat: 0, lon: 0, duration: 60 });
// @ts-expect-error
export const noSuchField = async () => (await client.getQuote({ lat: 0, lon: 0 })).eta;
// @ts-expect-error
export const wrongEvent = (event: MarketEvent) => event.type === 'task.expired' && event.data.workerId;
// @ts-expect-error
export const noSuchCode = (error: ApiError) => error.code === 'not_found';`;

/** It prints the first offer that it hears, and every module that the client loaded. */
const CLIENT_RIDE = `
import { registerHooks } from 'node:module';
const loaded: string[] = [];
registerHooks({ load: (url, context, next) => (loaded.push(url), next(url, context)) });
const { Client } = await import('crossdispatch/client');

const { url, market, keys } = JSON.parse(process.argv[2]!);
const [a, b] = [new Client({ url, market, key: keys.a }), new Client({ url, market, key: keys.b })];
const presence = { lat: 40.758, lon: -73.9855, duration: 600 };
await b.postWorkers({ id: 'car', ...presence, radius: 1 });
await a.postTasks({ id: 'ride', ...presence, reward: 20 });
const done = new AbortController();
await b.follow(
  (event) => {
    if (event.type !== 'assignment.created') return;
    console.log(JSON.stringify({ payment: event.data.payment, loaded }));
    done.abort();
  },
  { cursor: undefined, saveCursor() {}, signal: done.signal },
);`;

const checks = {
  'brings no CDK with it'(folder) {
    assert(!existsSync(join(folder, 'node_modules/aws-cdk-lib')));
  },

  'replays, and writes a report'(folder) {
    const { results } = JSON.parse(run(folder, commandIn(folder), 'replay', '--json', '--report', 'report.html'));
    assert(results.length > 0 && results.every(({ assigned }) => assigned > 0));
    assert.match(readFileSync(join(folder, 'report.html'), 'utf8'), /<svg/);
  },

  async 'runs the demo, with its console'(folder) {
    const args = ['sandbox', '--demo', '--json', '--port', '0'];
    const sandbox = spawn(commandIn(folder), args, { cwd: folder, env, timeout: 60_000 });
    const closed = once(sandbox, 'close');
    const ready = once(createInterface({ input: sandbox.stdout }), 'line');
    try {
      let said = '';
      for await (const line of createInterface({ input: sandbox.stderr })) {
        said += `${line}\n`;
        if (line.includes('assigned to')) break;
      }
      assert.match(said, /assigned to/);
      const page = await fetch(JSON.parse((await ready)[0]).url);
      assert.match(await page.text(), /<script/);
    } finally {
      sandbox.kill();
      sandbox.stderr.resume();
      await closed;
    }
  },

  'gives a typed library'(folder) {
    installTools(folder, 'typescript', '@types/node');
    const misuse =
      "// @ts-expect-error\nexport const wrong = () => dispatch({ now, area, tasks, workers }, { algorithm: 'x' });";
    typeCheck(folder, 'library.ts', libraryExample + misuse);
    assert.equal(run(folder, 'node', 'library.ts'), libraryOutput);
  },

  async 'gives a typed client, which brings nothing of the server with it'(folder) {
    const strictest = ['--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess'];
    for (const platform of [
      ['--types', 'node', '--lib', 'es2022'],
      ['--lib', 'es2022,dom'],
    ]) {
      const files = typeCheck(folder, 'client.ts', clientExample + CLIENT_MISUSES, [...strictest, ...platform]);
      assert.match(files, /dist\/client\/api\.d\.ts/);
      assert.doesNotMatch(files, /node_modules\/(@?aws|@types\/aws|zod|crossdispatch\/dist\/shared)/);
    }

    typeCheck(folder, 'ride.ts', CLIENT_RIDE);
    const args = ['sandbox', '--members', 'a,b', '--batch-seconds', '1', '--json', '--port', '0'];
    const sandbox = spawn(commandIn(folder), args, { cwd: folder, env, timeout: 120_000 });
    try {
      const [ready] = await once(createInterface({ input: sandbox.stdout }), 'line');
      const { payment, loaded } = JSON.parse(run(folder, 'node', 'ride.ts', ready));
      assert.equal(payment, 16);
      const packages = new Set(loaded.map((url) => /.*node_modules\/([^/]+)/.exec(url)?.[1] ?? url));
      assert.deepEqual([...packages].sort(), ['crossdispatch', 'standardwebhooks']);
    } finally {
      sandbox.kill();
    }
  },

  'gives a construct that synthesizes, imported or required'(folder) {
    installTools(folder, 'aws-cdk-lib', 'constructs');
    typeCheck(folder, 'app.ts', cdkExample);
    writeFileSync(join(folder, 'app.cjs'), cdkExample.replace(/import (.*) from (.*);/g, 'const $1 = require($2);'));
    for (const app of ['app.ts', 'app.cjs']) {
      const out = join(folder, `${app}.out`);
      execFileSync('node', [app], { cwd: folder, env: { ...env, CDK_OUTDIR: out } });
      assert.match(readFileSync(join(out, 'Rides.template.json'), 'utf8'), /AWS::Lambda::Function/);
      assert(readdirSync(out, { recursive: true }).some((file) => file.endsWith('index.mjs')));
    }
  },
};

const scratch = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
try {
  run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  // The git URL gives the last commit, and the tarball gives the working tree.
  const sources = { tarball: join(scratch, readdirSync(scratch)[0]), git: `git+${pathToFileURL(ROOT)}` };
  for (const [name, source] of Object.entries(sources)) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    install(folder, source);
    for (const [claim, check] of Object.entries(checks)) {
      await check(folder);
      console.log(`ok: installed from ${name}, it ${claim}`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
