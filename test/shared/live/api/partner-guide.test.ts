import { execFile, spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { eventTypes } from '../../../../shared/market/events.ts';
import { eventually, openSandbox } from '../../../support/sandbox.ts';

const doc = (name) => readFile(new URL(`../../../../docs/${name}`, import.meta.url), 'utf8');
const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

it("the partner guide's examples lead from a key to a verified webhook and a statement", async () => {
  const guide = await doc('partners.md');
  const sandbox = await openSandbox({ acceptTimeout: 30, unconfirmed: 'void' });
  onTestFinished(() => sandbox.stop());
  const env = {
    ...process.env,
    URL: sandbox.url,
    INNER_KEY: sandbox.keys.inner,
    OUTER_KEY: sandbox.keys.outer,
    no_proxy: '*',
  };
  const [market, offer, quote, post, settle, statement, ...unrun] = blocks(guide, 'sh');
  const [defineCall] = market.split('\n');
  const run = async (script) =>
    (await promisify(execFile)('bash', ['-ec', `${defineCall}\n${script}`], { env })).stdout;
  expect(unrun).toEqual([]);

  expect(JSON.parse(await run(market))).toMatchObject({ name: 'nyc' });

  const cwd = fileURLToPath(new URL('../../../..', import.meta.url));
  const receiver = spawn(process.execPath, ['--input-type=module', '--eval', blocks(guide, 'js')[0]], { env, cwd });
  onTestFinished(() => receiver.kill());
  let printed = '';
  for (const stream of [receiver.stdout, receiver.stderr]) stream.on('data', (data) => (printed += data));
  await eventually(() => printed);

  expect(JSON.parse(await run(offer))).toEqual({ queued: 2, refused: [] });
  await eventually(async () => JSON.parse(await run(quote)).etaSeconds > 0);
  expect(JSON.parse(await run(post))).toEqual({ queued: 2 });
  await eventually(() => printed.includes('completed') && printed.includes('cancelled'));
  expect(printed.split('\n').sort()).toEqual(`listening\n${blocks(guide, 'text')[0]}`.split('\n').sort());

  const answers = (await run(settle))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers).toMatchObject([{ workerDetails: { name: 'Grace' } }, { queued: 1 }, { queued: 1 }, { queued: 1 }]);
  await sandbox.outer.event('assignment.rated', { rating: 5 });
  await sandbox.outer.event('assignment.adjusted', { adjustmentId: 'fee' });
  const rows = (await run(statement)).trim().split('\r\n').slice(1);
  expect(rows.map((row) => row.split(',').slice(3).join())).toEqual([
    'ride-1,car-7,1000,0,1000,reported,,0,,USD',
    'ride-1,car-7,0,0,300,,tip,300,tip,USD',
    'food-1,van-2,0,0,400,,fee,400,no_show,USD',
  ]);
});

it('the API reference names every type of event', async () => {
  const reference = await doc('api.md');
  expect(eventTypes.filter((type) => !reference.includes(`\`${type}\``))).toEqual([]);
});
