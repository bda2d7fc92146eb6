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
  const sandbox = await openSandbox();
  onTestFinished(() => sandbox.stop());
  const env = {
    ...process.env,
    URL: sandbox.url,
    INNER_KEY: sandbox.keys.inner,
    OUTER_KEY: sandbox.keys.outer,
    no_proxy: '*',
  };
  const run = async (script) => (await promisify(execFile)('bash', ['-ec', script], { env })).stdout;
  const [market, offer, post, rate, feed, statement, ...unrun] = blocks(guide, 'sh');
  expect(unrun).toEqual([]);

  expect(JSON.parse(await run(market))).toMatchObject({ name: 'nyc' });

  const cwd = fileURLToPath(new URL('../../../..', import.meta.url));
  const receiver = spawn(process.execPath, ['--input-type=module', '--eval', blocks(guide, 'js')[0]], { env, cwd });
  onTestFinished(() => receiver.kill());
  let printed = '';
  for (const stream of [receiver.stdout, receiver.stderr]) stream.on('data', (data) => (printed += data));
  await eventually(() => printed);

  for (const script of [offer, post]) expect(await run(script)).toBe('{"queued":1}');
  await eventually(() => printed.includes('completed'));
  expect(printed).toBe(`listening\n${blocks(guide, 'text')[0]}`);

  expect(await run(rate)).toBe('{"queued":1}');
  await sandbox.outer.event('assignment.rated', { rating: 5 });
  expect(JSON.parse(await run(feed)).events).toHaveLength(4);
  expect(await run(statement)).toMatch(/,outer,asg_.*,ride-1,driver-7,1000,0,1000\r\n$/);
});

it('the API reference names every type of event', async () => {
  const reference = await doc('api.md');
  expect(eventTypes.filter((type) => !reference.includes(`\`${type}\``))).toEqual([]);
});
