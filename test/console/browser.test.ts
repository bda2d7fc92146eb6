import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { listen } from '../../cli/sandbox/loopback.ts';
import { noBrowser } from '../support/browser.ts';
import { openSandbox, task, worker } from '../support/sandbox.ts';
import { linkTo, markup, PHONE, useBrowser } from './tabs.ts';

describe.skipIf(noBrowser)('the console in a browser', () => {
  const open = useBrowser();
  let tiles;
  let sandbox;

  beforeAll(async () => {
    tiles = await listen(
      createServer((_, response) =>
        response.setHeader('content-type', 'image/svg+xml').end('<svg xmlns="http://www.w3.org/2000/svg"/>'),
      ),
    );
    const tileUrl = `${tiles.url}/{z}/{x}/{y}.svg`;
    sandbox = await openSandbox({ algorithm: 'ucb', tileUrl, tileAttribution: markup('credit') });
  });
  afterAll(() => Promise.all([tiles.close(), sandbox.stop()]));

  /** Opens the console with each of the service's snapshots changed on its way. */
  const openAltered = (alter) =>
    open(linkTo(sandbox), {
      prepare: (page) =>
        page.route(/\/console\/markets\/nyc\?/, async (route) => {
          const { pathname, search } = new URL(route.request().url());
          const headers = { authorization: `Bearer ${sandbox.keys.inner}` };
          const json = await (await fetch(sandbox.url + pathname + search, { headers })).json();
          alter(json);
          await route.fulfill({ json });
        }),
    });

  test('an assignment appears in an empty market, and a click on a mark opens it', async () => {
    const [taskId, workerId] = [markup('task'), markup('worker')];
    const { page, shows, requests } = await open(linkTo(sandbox));
    await shows('#map-note', 'Nothing is here yet');
    expect(page.url()).toBe(`${sandbox.url}/console#market=nyc`);

    await sandbox.outer.queue('POST', '/workers', worker(workerId));
    await shows('#legend', 'Free to borrow1');
    // The map frames its points, so a lone one is in the middle.
    await page.hover('#map');
    await shows('.leaflet-tooltip', `Driver ${workerId} of outerFree`);
    await page.click('#map');
    await shows('#found h2', `${workerId} Free`);

    await sandbox.inner.queue('POST', '/tasks', task(taskId));
    await shows('#found h2', `${workerId} Busy`);
    await page.getByRole('button', { name: 'Close' }).click();
    await shows('.row', `${taskId}Offered$20.00${workerId}, borrowed from outer`);
    await page.hover('#map');
    await shows('.leaflet-tooltip', `Has order ${taskId}`);
    await shows('#totals', 'estimated at booking');
    await shows('#paper', 'Assigned1');
    await shows('#arms', 'Pulls');
    expect(requests.join()).not.toContain(sandbox.keys.inner);
  });

  test('on a phone, the form says why a key is refused, and a good one lasts until signing out', async () => {
    const { page, shows } = await open(sandbox.url, { viewport: PHONE });
    async function signIn(key) {
      await page.getByRole('textbox', { name: 'Market' }).fill('nyc');
      await page.getByLabel('Key').fill(key);
      await page.keyboard.press('Enter');
    }
    await signIn('wrong');
    await shows('#refusal', 'The key is unknown');
    await signIn(sandbox.keys.outer);
    await shows('#refusal', 'you are an outer partner');
    await signIn(sandbox.keys.inner);
    await shows('#connection', 'Live');

    await page.reload();
    await shows('#connection', 'Live');
    await page.getByRole('button', { name: 'Sign out' }).click();
    expect(await page.isVisible('#dashboard')).toBe(false);
    await signIn(sandbox.keys.inner);
    await shows('#accounts', 'outer');
    expect(await page.locator('.uplot').count()).toBe(2);
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.reload();
    await shows('#sign-in', 'Open a market');
  });

  test('a lost connection is said to be lost, and comes back by itself', async () => {
    const { page, shows } = await open(linkTo(sandbox));
    await shows('#connection', 'Live');
    await page.context().setOffline(true);
    await shows('#notice', /cannot be reached\. These figures are from \d\d:\d\d:\d\d/);
    await page.context().setOffline(false);
    await shows('#connection', 'Live');
    expect(await page.isVisible('#notice')).toBe(false);
  });

  test('a market that serves no tick is said to have stalled, with what to do, until it serves one', async () => {
    let quiet = 300;
    const { page, shows } = await openAltered(({ now, health }) => Object.assign(health, { tickedAt: now - quiet }));
    await shows('#connection', 'Stalled');
    await shows('#notice', 'No batch has run for 5 min');
    await shows('#advice', /ticker's schedule.*market-stalled/);
    quiet = 0;
    await shows('#connection', 'Live');
    expect([await page.isVisible('#notice'), await page.isVisible('#advice')]).toEqual([false, false]);
  });

  test('a tab that is sent what it cannot show says that it has stopped', async () => {
    const { shows } = await openAltered((snapshot) => Object.assign(snapshot, { health: 'of a later release' }));
    await shows('#connection', 'Stopped');
    await shows('#notice', 'Reload the page.');
  });

  test('a crowd past the limit is sampled and said to be, over tiles with their credit as text', async () => {
    for (let row = 0; row < 9; row++) {
      const at = (n) => ({ lat: 40.6 + row / 50, lon: -74.1 + n / 2000 });
      const fleet = Array.from({ length: 500 }, (_, n) => worker(`w${row}-${n}`, at(n)));
      await sandbox.outer.queue('POST', '/workers', fleet);
    }
    const { page, shows, origins } = await open(linkTo(sandbox));
    await shows('#map-note', /Showing 4,000 of 4,50\d points/);
    await page.locator('.leaflet-tile-loaded').first().waitFor();
    expect(await page.textContent('#attribution')).toBe(markup('credit'));
    expect(await page.isVisible('#streets-credit')).toBe(false);
    expect(origins()).toEqual([sandbox.url, tiles.url]);

    expect(await page.isVisible('#fit')).toBe(false);
    await page.locator('#map').press('ArrowLeft');
    await page.getByRole('button', { name: 'Fit to traffic' }).click();
    expect(await page.isVisible('#fit')).toBe(false);
  });
});
