import { execFile, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { startSandbox } from '../../cli/sandbox/sandbox.ts';
import { Client } from '../../client/index.ts';
import { addPartner } from '../../shared/live/partners/admin.ts';
import { eventTypes } from '../../shared/market/events.ts';
import { World } from '../faults/world.ts';
import { ROOT } from '../package/examples.ts';
import { eventually, partnerAt, recordingTelemetry, task, testMarket } from '../support/sandbox.ts';
import { clientIn, fetchIn } from '../support/world-client.ts';

const doc = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8');
const blocks = (language) =>
  [...doc('partners.md').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);
const [firm, order, settle, webhook, ...unrun] = blocks('js');
const TERMS = { exchange: true, acceptTimeout: 30, unconfirmed: 'void' };

describe.concurrent('in a sandbox, the guide leads from a key to a statement', () => {
  const balances = JSON.parse(blocks('json')[0]);

  async function open(onTestFinished) {
    // No offer may expire, however slow the machine.
    const market = testMarket({ ...TERMS, acceptTimeout: 3600, batchSeconds: 0.5 });
    const sandbox = await startSandbox(market, recordingTelemetry(), { members: ['a', 'b'] });
    const cwd = await mkdtemp(join(tmpdir(), 'crossdispatch-'));
    onTestFinished(() => Promise.all([sandbox.stop(), rm(cwd, { recursive: true })]));
    await mkdir(join(cwd, 'node_modules'));
    await symlink(ROOT, join(cwd, 'node_modules/crossdispatch'));
    const { url, keys } = sandbox;
    const env = { ...process.env, URL: url, A_KEY: keys.a, B_KEY: keys.b, KEY: keys.a, no_proxy: '*' };
    const run = async (...command) => (await promisify(execFile)(command[0], command.slice(1), { env, cwd })).stdout;
    return { cwd, env, run, a: partnerAt(url, keys.a), b: partnerAt(url, keys.b) };
  }

  it.for([
    ['by the feed', firm, (cwd) => existsSync(join(cwd, 'b.cursor'))],
    [
      'by webhook',
      firm.split('\n').slice(0, -6).join('\n') + webhook,
      async (_, b) => (await b.get('/v1/webhook')).body.url,
    ],
  ])('with the client, hearing %s', async ([, program, isListening], { onTestFinished }) => {
    const { cwd, env, run, a, b } = await open(onTestFinished);
    const node = (code) => run(process.execPath, '--input-type=module', '--eval', code);
    await writeFile(join(cwd, 'firm.mjs'), program);
    const child = spawn(process.execPath, ['firm.mjs'], { env: { ...env, KEY: b.key }, cwd });
    onTestFinished(() => child.kill());
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (printed += data));
    await eventually(() => isListening(cwd, b));

    expect(await node(order)).toContain('available');
    await eventually(() => printed.includes('completed'));
    expect([...new Set(printed.split('\n'))]).toEqual(blocks('text')[0].split('\n'));
    await node(settle);
    await a.event('assignment.adjusted', { adjustmentId: 'tip' });
    expect((await a.get('/statements')).body.balances).toEqual(balances);
    expect(unrun).toEqual([]);
  });

  it('with curl', async ({ onTestFinished }) => {
    const { run, a, b } = await open(onTestFinished);
    const [market, position, post, answer, pay, ...others] = blocks('sh');
    const sh = async (script) =>
      (await run('bash', '-ec', `${market.split('\n')[0]}\n${script}`))
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));

    expect(await sh(market)).toMatchObject([{ you: { partnerId: 'b', role: 'member' } }]);
    expect(await sh(position)).toEqual([{ queued: 1, refused: [] }]);
    expect(await sh(post)).toMatchObject([{ available: expect.any(Boolean) }, { queued: 1 }]);
    await b.event('assignment.created');
    expect(await sh(answer)).toMatchObject([{ queued: 1 }, { queued: 2 }]);
    await a.event('assignment.completed');
    await sh(pay);
    await a.event('assignment.adjusted', { adjustmentId: 'tip' });
    const statement = (await sh(pay)).at(-1);
    expect(statement.balances).toEqual(balances);
    expect(statement.lines.map(({ totalCents }) => totalCents)).toEqual([2000, 400, 300]);
    expect(others).toEqual([]);
  });
});

/** Runs the guide's integration on virtual time, with `disk` for its files. Once killed, it has no further effect. */
function startFirm(world, key, disk, { onRequest, onError }) {
  let isAlive = true;
  const mortal =
    (act) =>
    async (...args) => {
      const result = isAlive && (await act(...args));
      return isAlive ? result : new Promise(() => {});
    };
  const fetch = mortal(async (url, init) => {
    const response = await fetchIn(world)(url, init);
    onRequest(url, response);
    return response;
  });
  const repeat = (act, milliseconds) =>
    world.time.after(milliseconds / 1000, () => isAlive && [act(), repeat(act, milliseconds)]);
  const surroundings = {
    Client: function SimulatedClient({ market }) {
      return clientIn(world, market, key, { fetch });
    },
    readFile: async (file) => disk.get(file) ?? Promise.reject({ code: 'ENOENT' }),
    writeFile: mortal((file, text) => disk.set(file, text)),
    rename: mortal((from, to) => disk.set(to, disk.get(from))),
    setInterval: repeat,
    console: { log() {}, error: onError },
  };
  const program = new (async () => {}).constructor(...Object.keys(surroundings), firm.replace(/^import .*/gm, ''));
  program(...Object.values(surroundings)).catch(onError);
  return () => {
    isAlive = false;
  };
}

it.each([1, 2, 3, 4, 5, 6, 9, 14])(
  'under a rate limit of 1, and killed at its request %i after the first offers, the integration has nobody paused',
  (fatal) => {
    const world = new World(fatal, [testMarket({ ...TERMS, batchSeconds: 20 })]);
    return world.time.run(async () => {
      const join = (id, terms?) => addPartner(world.services, id, { role: 'member', markets: ['nyc'], ...terms });
      const a = clientIn(world, 'nyc', await join('a'));
      const key = await join('b', { rateLimit: 1 });
      const [disk, errors, statuses] = [new Map(), [], []];
      let [untilDeath, restarts] = [Number.NaN, 0];
      const watchers = {
        onError: (error) => errors.push(error),
        onRequest(url, { status }) {
          statuses.push(status);
          if (Number.isNaN(untilDeath) && url.endsWith('/answers')) untilDeath = fatal;
          if (--untilDeath !== 0) return;
          kill();
          world.time.after(5, () => [startFirm(world, key, disk, watchers), restarts++]);
        },
      };
      const kill = startFirm(world, key, disk, watchers);

      // There are two riders for each car, so every car must come back for a second ride.
      await world.time.sleep(10);
      await a.postTasks(Array.from({ length: 12 }, (_, n) => task(`ride-${n}`)));
      await world.time.sleep(420);

      const events = await Array.fromAsync(clientIn(world, 'nyc', key).listEvents());
      const counts = Object.groupBy(events, ({ type }) => type);
      expect([counts['worker.paused'], counts['assignment.expired']]).toEqual([undefined, undefined]);
      expect(counts['assignment.completed']).toHaveLength(12);
      expect([restarts, statuses.includes(429), errors, world.surprises]).toEqual([1, true, [], []]);
    });
  },
);

it("the client's page names every method", () => {
  const methods = Object.getOwnPropertyNames(Client.prototype).filter((name) => name !== 'constructor');
  expect(methods.filter((name) => !new RegExp(`\`${name}[\`(]`).test(doc('client.md')))).toEqual([]);
});

it('the API reference names every type of event', () => {
  const reference = doc('api.md');
  expect(eventTypes.filter((type) => !reference.includes(`\`${type}\``))).toEqual([]);
});
