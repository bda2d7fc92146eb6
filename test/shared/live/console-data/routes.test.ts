import { afterAll, beforeAll, expect, test } from 'vitest';
import { consoleRoutes } from '../../../../shared/live/api/routes/console.ts';
import { addPartner } from '../../../../shared/live/partners/admin.ts';
import { findPartner, noteHealth } from '../../../../shared/live/store/partners.ts';
import { startReceiver } from '../../../support/receiver.ts';
import { eventually, openSandbox, task, testMarket, worker } from '../../../support/sandbox.ts';

let sandbox;
beforeAll(async () => {
  sandbox = await openSandbox({ algorithm: 'ucb' });
  await sandbox.outer.queue('POST', '/workers', worker('w1'));
  await sandbox.inner.queue('POST', '/tasks', task('t1'));
  await sandbox.inner.event('assignment.created');
});
afterAll(() => sandbox.stop());

const get = (path, key?) =>
  fetch(sandbox.url + path, { redirect: 'manual', headers: key ? { authorization: `Bearer ${key}` } : {} });
const snapshot = async (query = '') => (await get(`/console/markets/nyc${query}`, sandbox.keys.inner)).json();

test('only the inner platform of a market may read it', async () => {
  const services = { ...sandbox.services, markets: new Map([['chicago', testMarket({ name: 'chicago' })]]) };
  const elsewhere = await addPartner(services, 'elsewhere', { role: 'inner', markets: ['chicago'] });
  const { inner, outer } = sandbox.keys;
  const paths = ['', '/search?id=w1', '/subject?task=t1', '/candidates?task=t1', '/figures?from=0&to=1', '/streets'];
  expect(paths).toHaveLength(consoleRoutes.filter(({ path }) => path.includes('{market}')).length);
  for (const path of paths) {
    const asked = [inner, outer, elsewhere, undefined].map((key) => get(`/console/markets/nyc${path}`, key));
    expect((await Promise.all(asked)).map(({ status }) => status)).toEqual([200, 403, 403, 401]);
  }
  expect((await snapshot()).health.webhooks.map(({ partner }) => partner)).not.toContain('elsewhere');
});

test("it gives the totals, the batches with what closed them, and the bandit's arms", async () => {
  const { view } = await snapshot();
  expect(view.workings.totals.assigned).toBe(1);
  expect(view.workings.batches[0]).toMatchObject({
    sequence: view.sequence,
    cause: 'time',
    assigned: 1,
    outerWorkers: 1,
  });
  expect(view.workings.arms[0]).toMatchObject({ threshold: 1, pulls: 1 });
});

test('a poll that has seen the latest batch gets no view', async () => {
  const { sequence } = (await snapshot()).view;
  expect(await snapshot(`?seen=${sequence}`)).not.toHaveProperty('view');
  expect(await snapshot(`?seen=${sequence - 1}`)).toHaveProperty('view');
});

test('the page comes compressed, may be kept, and is not sent again to a browser that has it', async () => {
  const ask = (headers) => fetch(`${sandbox.url}/console`, { headers });
  const zipped = await ask({ 'accept-encoding': 'br, GZIP;q=0.5' });
  const plain = await ask({ 'accept-encoding': 'gzip;q=0, *' });
  expect([zipped, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
  expect(await zipped.text()).toBe(await plain.text());
  expect(Object.fromEntries(zipped.headers)).toMatchObject({
    'cache-control': 'public, max-age=300',
    vary: 'accept-encoding',
  });
  const again = await ask({ 'if-none-match': zipped.headers.get('etag') });
  expect([again.status, await again.text()]).toEqual([304, '']);
  expect((await ask({ 'if-none-match': 'W/"older"' })).status).toBe(200);
});

test("it tells how partners' webhooks fare, and nothing of their addresses, secrets or keys", async () => {
  const receiver = await (await startReceiver()).subscribe(sandbox.outer);
  await receiver.close();
  const [event] = await sandbox.outer.events();
  await sandbox.outer.queue('POST', `/events/${event.id}/redeliver`);
  await noteHealth(sandbox.services, 'inner', { lastFailure: 'of a webhook since removed' });

  const answer = await eventually(async () => {
    const found = await snapshot();
    return found.health.webhooks[1].lastFailure && found;
  });
  expect(answer.health.webhooks).toEqual([
    { partner: 'inner', role: 'inner', status: 'none' },
    {
      partner: 'outer',
      role: 'outer',
      status: 'failing',
      lastFailure: 'ECONNREFUSED',
      lastFailureAt: expect.any(Number),
    },
  ]);
  const { keys } = await findPartner(sandbox.services, 'outer');
  for (const secret of ['127.0.0.1', receiver.secret, keys[0].hash, keys[0].id]) {
    expect(JSON.stringify(answer)).not.toContain(secret);
  }
});

test('the root leads to the page, which may load nothing from elsewhere and carries its licences', async () => {
  const root = await get('/');
  expect([root.status, root.headers.get('location')]).toEqual([302, 'console']);
  const page = await get('/console');
  const policy = page.headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-\S+'; style-src 'sha256-\S+'; img-src data:; /);
  const licences = (await page.text()).split('</script>')[1];
  expect(licences).toMatch(/includes leaflet.*Volodymyr Agafonkin/s);
  expect(licences).toMatch(/includes uplot.*Leon Sorokin/s);
});

test('the partner API does not promise these routes', async () => {
  const { paths } = await (await get('/v1/openapi.json')).json();
  expect(Object.keys(paths).filter((path) => !path.startsWith('/v1/'))).toEqual([]);
});
