import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { Client, CrossdispatchError } from '../../client/index.ts';
import { CLIENT_TYPES_FILE, clientTypes } from '../../infra/build-client-types.ts';
import { routes } from '../../shared/live/api/routes/index.ts';
import { reply } from '../support/world-client.ts';
import { outcomeOf, withScriptedApi } from './stage.ts';

const partnerRoutes = routes.filter(({ path }) => path.startsWith('/v1/'));
const answers = routes.find(({ name }) => name === 'postAnswers');

it.each(partnerRoutes.map((route) => [route.name, route]))('%s has a method that reaches it', (name, route) =>
  withScriptedApi({}, async ({ client, api }) => {
    expect(client[name], `add ${name} to client/client.ts`).toBeTypeOf('function');
    api.answer = () => reply(200, { events: [] });
    const first = route.path.includes('{id}') ? 'a b' : route.body && { id: 'x', assignmentId: 'x' };
    const result = client[name](first);
    await (result.pages ? Array.fromAsync(result) : result);

    const [{ method, path, body }, ...others] = api.requests;
    const action = /assignments\/\{id\}\/(\w+)$/.exec(route.path)?.[1];
    const isAnswer = action && answers.body.safeParse([{ assignmentId: 'x', action }]).success;
    if (isAnswer || action === 'fail') expect([path, body]).toEqual(['/answers', [{ assignmentId: 'a b', action }]]);
    else expect(path).toBe(route.path.replace('/v1/markets/{market}', '').replace('{id}', 'a%20b'));
    expect([method, others]).toEqual([route.method, []]);
  }),
);

it("has the types of the server's schemas", () => {
  expect(readFileSync(CLIENT_TYPES_FILE, 'utf8') === clientTypes(), 'run `npm run client:types`').toBe(true);
});

it('loads the webhook library and the limits, and nothing else but itself', async () => {
  const { metafile } = await build({
    absWorkingDir: join(import.meta.dirname, '../..'),
    entryPoints: ['client/index.ts'],
    platform: 'browser',
    bundle: true,
    metafile: true,
    write: false,
  });
  const others = Object.keys(metafile.inputs).filter((file) => !/^client\/|\/standardwebhooks\//.test(file));
  expect(others).toEqual(['shared/live/api/limits.ts']);
});

it.each(['', '.', '..', undefined, '\ud800'])('refuses the id %j, which a URL cannot carry', (id) =>
  withScriptedApi({}, async ({ client, api }) => {
    expect(await outcomeOf(client.cancelTask(id))).toBeInstanceOf(CrossdispatchError);
    expect(api.requests).toEqual([]);
  }),
);

it.each([
  [{ url: 'localhost:4100' }, 'not an http or https URL'],
  [{ url: undefined }, 'not an http or https URL'],
  [{ key: undefined }, 'The key is missing'],
  [{ key: 'cd_inner_x\n' }, 'a space or another character'],
  [{ market: undefined }, "not a valid market's name"],
  [{ gatherSeconds: Number.NaN }, 'gatherSeconds must be 0 or more'],
  [{ retrySeconds: '60' }, 'retrySeconds must be 0 or more'],
])('refuses to be made with %j', (options, message) => {
  expect(() => new Client({ url: 'https://api.example', market: 'nyc', key: 'key', ...options })).toThrow(message);
});
