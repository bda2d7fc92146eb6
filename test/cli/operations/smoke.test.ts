import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { smokeTest } from '../../../cli/operations/smoke.ts';
import { withSmokePartner } from '../../../cli/operations/smoke-partner.ts';
import { startCloud } from '../../../cli/sandbox/cloud.ts';
import { startLambdas } from '../../../cli/sandbox/lambdas.ts';
import { algorithmNames } from '../../../shared/engine/algorithms/index.ts';
import { addPartner, changeTerms } from '../../../shared/live/partners/admin.ts';
import { ownerOf } from '../../../shared/live/partners/keys.ts';
import { listPartners } from '../../../shared/live/store/partners.ts';
import { depthOf } from '../../../shared/live/store/queues.ts';
import { eventually, partnerAt, recordingTelemetry, task, testMarket, worker } from '../../support/sandbox.ts';

let cloud;
let lambdas;
let services;
beforeAll(async () => {
  const markets = algorithmNames.map((algorithm) => testMarket({ name: algorithm, algorithm, acceptTimeout: 60 }));
  markets.push(testMarket({ name: 'shared', exchange: true, planAhead: true }));
  cloud = await startCloud(markets, recordingTelemetry());
  services = cloud.services;
  lambdas = await startLambdas(services);
});
afterAll(() => lambdas.stop().then(cloud.stop));

const smoke = (markets, options = {}, through = services) =>
  smokeTest(
    through,
    { ...cloud.location, url: lambdas.url },
    { markets, signal: new AbortController().signal, onStep: () => {}, ...options },
  );
const partnerIds = async () => (await listPartners(services)).map(({ id }) => id);

describe('the smoke test', () => {
  it('passes with every algorithm, and the real inner platform can be added afterwards', async () => {
    await smoke([...algorithmNames]);
    expect(await partnerIds()).toEqual([]);
    const yellow = partnerAt(
      lambdas.url,
      await addPartner(services, 'yellow', { role: 'inner', markets: ['km'] }),
      'km',
    );
    expect((await yellow.get('/statements')).body).toMatchObject({ totals: [], lines: [] });
  });

  it('refuses a market that has a partner, and changes nothing', async () => {
    await expect(smoke(['sa', 'km'])).rejects.toThrow('km already has the partner "yellow"');
    expect(await partnerIds()).toEqual(['yellow']);
  });

  it('refuses a market where a partner who has left still has a worker', async () => {
    const key = await addPartner(services, 'green', { role: 'outer', markets: ['game'] });
    await partnerAt(lambdas.url, key, 'game').queue('POST', '/workers', worker('w'));
    await changeTerms(services, 'green', { markets: ['km'] });
    await eventually(async () => (await depthOf(services, 'arrivals-game')) === 0);
    await expect(smoke(['game'])).rejects.toThrow('game has tasks or workers in it');
  });

  it('deletes its partner when it is interrupted', async () => {
    await expect(smoke(['ucb'], { signal: AbortSignal.abort() })).rejects.toThrow('interrupted');
    expect(await partnerIds()).toEqual(['green', 'yellow']);
  });

  it('fails with the step that did not happen in time, and deletes its partner', async () => {
    let skipped = 0;
    const clock = { now: () => services.clock.now() + skipped, sleep: async () => (skipped += 1000) };
    await expect(smoke(['winwin'], {}, { ...services, clock })).rejects.toThrow(
      /^winwin: the \w+ was not \w+; see the logs/,
    );
    expect(await partnerIds()).toEqual(['green', 'yellow']);
  });

  it('holds the market while it runs, and if it is killed, its hold and its key run out', async () => {
    const expiresAt = services.clock.now() + 300;
    const { promise: started, resolve } = Promise.withResolvers();
    withSmokePartner(services, { markets: ['greedy'], expiresAt }, (_, key) => new Promise(() => resolve(key)));
    const key = await started;
    const terms = { role: 'inner', markets: ['greedy'] };
    await expect(addPartner(services, 'real', terms)).rejects.toThrow('is already the inner platform');

    const later = { ...services, clock: { now: () => expiresAt } };
    expect(await ownerOf(services, key)).toBeDefined();
    expect(await ownerOf(later, key)).toBeUndefined();
    await expect(addPartner(later, 'real', terms)).resolves.toMatch(/^cd_real_/);
  });

  it("passes in an exchange that is in use, and meets no member's task or worker", async () => {
    const key = await addPartner(services, 'red', { role: 'member', markets: ['shared'] });
    const red = partnerAt(lambdas.url, key, 'shared');
    const { south: lat, west: lon } = services.markets.get('shared').area;
    await red.queue('POST', '/workers', worker('w', { lat, lon, unitCost: 0 }));
    await red.queue('POST', '/tasks', task('t', { lat, lon, exclude: [{ partnerId: 'red', workerId: 'w' }] }));
    await smoke(['shared']);
    expect(await red.events()).toEqual([]);
    expect((await red.get('/statements')).body).toMatchObject({ lines: [], balances: [] });
  });
});
