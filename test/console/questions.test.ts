import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { send } from '../../shared/live/store/queues.ts';
import { deadLetterQueue } from '../../shared/live/wiring.ts';
import { at, gridCity, roadsBytes } from '../shared/engine/roads/maps.ts';
import { noBrowser } from '../support/browser.ts';
import { startReceiver } from '../support/receiver.ts';
import { openSandbox, task, worker } from '../support/sandbox.ts';
import { linkTo, markup, PHONE, useBrowser } from './tabs.ts';

const [RIDE, DRIVER, VAN] = [markup('ride'), markup('driver'), `${'van'.repeat(40)} &=+`];

/** One ride is declined, taken by another partner's driver, completed and tipped. Two tasks go unserved. */
async function playDay(sandbox) {
  const { inner, outer } = sandbox;
  const rival = await sandbox.addOuter('rival');
  await rival.queue('POST', '/workers', worker('picky', at(200, 200)));
  const order = {
    ...at(300, 300),
    dropoff: at(900, 1000),
    reward: 2000,
    details: { [markup('name')]: markup('note') },
  };
  await inner.queue('POST', '/tasks', task(RIDE, order));
  const first = (await inner.event('assignment.created')).data;
  await rival.queue('POST', `/assignments/${first.assignmentId}/decline`);
  await outer.queue('POST', '/workers', worker(DRIVER, at(100, 0)));
  await inner.queue('POST', '/tasks', [
    task(VAN, { ...at(200, 300), skills: ['van'], duration: 10 }),
    task('far', { lat: 40.78, lon: -73.95, duration: 10 }),
  ]);
  await sandbox.closeBatch();
  const { assignmentId } = (await inner.event('assignment.created', { partnerId: 'outer' })).data;
  const path = `/assignments/${assignmentId}`;
  await outer.queue('POST', `${path}/accept`, { workerDetails: { plate: markup('plate') } });
  await outer.queue('POST', `${path}/pickup`);
  await inner.event('assignment.picked_up');
  await outer.queue('POST', `${path}/complete`);
  await inner.queue('POST', `${path}/adjustments`, { id: 'tip', amount: 150, reason: markup('tip') });
  await Promise.all(['assignment.completed', 'assignment.adjusted'].map((type) => inner.event(type)));
  await inner.event('task.expired', { taskId: 'far' });
}

describe.skipIf(noBrowser)("an operator's questions, asked by keyboard", () => {
  const open = useBrowser();
  let folder;
  let sandbox;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'console-'));
    const roads = join(folder, 'grid.roads');
    writeFileSync(roads, roadsBytes(gridCity(12, { twoWay: true })));
    sandbox = await openSandbox({ algorithm: 'km', currency: 'JPY', maxReward: 5000, beta: 0, roads });
    await playDay(sandbox);
  });
  afterAll(async () => {
    await sandbox.stop();
    rmSync(folder, { recursive: true });
  });

  async function searchFor({ page, shows }, id) {
    await shows('#connection', 'Live');
    await page.keyboard.press('/');
    await page.keyboard.insertText(id);
    await page.keyboard.press('Enter');
  }

  test('what happened to an order: its timeline, its details as text, and its trip on the map', async () => {
    const tab = await open(linkTo(sandbox));
    const { page, shows, texts, tabTo } = tab;
    await searchFor(tab, RIDE);
    await shows('#found h2', `${RIDE} Completed`);
    await shows('.timeline', 'adjusted');
    expect(await texts('.timeline p')).toEqual([
      'Posted',
      expect.stringMatching(/^Offered to picky of rival for ¥800, 0\.2 km and .* away$/),
      'Declined',
      'Waiting again',
      expect.stringContaining(`Offered to ${DRIVER} of outer for ¥800, 0.5 km`),
      'Accepted',
      'Picked up',
      'Completed',
      `Pay of outer adjusted by ¥150: ${markup('tip')}`,
    ]);
    await shows('#found', `Fare¥2,000Driver${DRIVER}, borrowed from outerLender's pay¥950`);
    await shows('#found', `Details${markup('name')}${markup('note')}Driver's detailsplate${markup('plate')}`);
    expect(await texts('.stop')).toEqual(['Pick-up', 'Drop-off']);

    await tabTo(page.locator('.timeline a', { hasText: 'picky' }));
    await page.keyboard.press('Enter');
    await shows('#found', 'picky FreeFirmrival');
    await page.goBack();
    await shows('#found h2', RIDE);
    await page.keyboard.press('Escape');
    await page.locator('#detail').waitFor({ state: 'hidden' });
    await searchFor(tab, 'nobody');
    await shows('#search-note', 'No open or recent order or driver');
  });

  test('a link to an order holds no key, and opens the order for whoever has one', async () => {
    const mine = await open(`${linkTo(sandbox)}&task=${encodeURIComponent(VAN)}`);
    await mine.shows('#found h2', VAN);
    await mine.tabTo(mine.page.locator('#copy-link'));
    await mine.page.keyboard.press('Enter');
    await mine.shows('#copy-link', 'Copied');
    const link = await mine.page.evaluate('navigator.clipboard.readText()');
    await searchFor(mine, sandbox.keys.inner);
    await mine.shows('#search-note', 'That is a key.');
    expect(mine.requests.join()).not.toContain(`id=${sandbox.keys.inner}`);
    expect(mine.page.url()).toBe(link);
    expect(link).not.toContain(sandbox.keys.inner);

    const { page, shows } = await open(link, { viewport: PHONE });
    await shows('#sign-in', 'Open a market');
    await page.keyboard.insertText(sandbox.keys.inner);
    await page.keyboard.press('Enter');
    await shows('#found h2', `${VAN} Expired`);
    await shows('#accounts', '¥950');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.width);
  });

  test('why a task was not assigned: its cause in words, beside those of the others', async () => {
    const { page, shows, texts, tabTo } = await open(linkTo(sandbox));
    await shows('#legend', 'Unserved2');
    expect((await texts('#causes tbody tr')).sort()).toEqual(['Nobody in range1', 'Skills missing1']);
    await tabTo(page.locator('#unserved-summary'));
    await page.keyboard.press('Enter');
    await tabTo(page.locator('#unserved a', { hasText: VAN }));
    await page.keyboard.press('Enter');
    await shows('.why', 'Not served. Free drivers were in range, but none had all the skills that it needs.');
    expect(await texts('.stop')).toEqual(['Pick-up']);
  });

  test("what a partner is owed: the statement's amount and its CSV, for the period that is chosen", async () => {
    const { page, shows, texts, tabTo } = await open(linkTo(sandbox));
    await shows('#accounts', '¥950');
    expect((await sandbox.inner.get('/statements')).body.totals).toMatchObject([{ totalCents: 95_000 }]);
    expect(await texts('#accounts li')).toEqual([
      'outeryou owe ¥9501 ride borrowed · 100% of offers taken · ¥150 in adjustmentsCSV',
      'rivalnothing owed0 rides borrowed · 0% of offers takenCSV',
    ]);

    await tabTo(page.getByRole('button', { name: 'CSV of outer' }));
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
    const statement = await sandbox.inner.get('/statements?partner=outer&format=csv');
    expect(readFileSync(await download.path(), 'utf8')).toBe(statement.body);

    await page.getByLabel('Period').press('ArrowDown');
    await shows('#accounts-note', 'Final: it will not change.');
    await shows('#accounts', 'outernothing owed');
    await page.getByLabel('Period').selectOption('custom');
    await page.getByLabel('First day').fill('2199-01-01');
    await shows('#accounts-note', 'a last day that is not before it');
  });

  test("the headline figures are an operator's, over streets that come from no other host", async () => {
    const { page, shows, texts, origins } = await open(linkTo(sandbox));
    await shows('#totals', '¥950');
    expect(await texts('#totals div')).toEqual([
      'Served today33.3%1 of 3 orders',
      expect.stringMatching(/^Mean wait\d+ smeasured at 1 pick-up$/),
      'Fares¥2,0001 completed ride',
      "You owe¥950on today's statement",
    ]);
    await shows('#streets-credit', '© OpenStreetMap contributors');
    await page.waitForFunction(() => {
      const canvas = document.querySelector('.leaflet-streets-pane canvas');
      return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    });
    expect(origins()).toEqual([sandbox.url]);
  });

  test('whether anything is broken: one line, which unfolds for a fault and says what to do', async () => {
    const { page, shows, texts } = await open(linkTo(sandbox));
    await shows('#checks', 'Batches on timeNo backlogNo dead lettersNo failing webhooks');
    expect(await page.isVisible('#advice')).toBe(false);

    await send(sandbox.services, deadLetterQueue('arrivals-nyc'), [{ body: 'unreadable' }]);
    await (await (await startReceiver()).subscribe(sandbox.outer)).close();
    await sandbox.outer.queue('DELETE', `/workers/${encodeURIComponent(DRIVER)}`);
    await shows('#advice', 'Deliveries to outer fail (ECONNREFUSED). That firm must mend its receiver.');
    await shows('#advice', 'then run crossdispatch redrive arrivals-nyc');
    expect(await texts('.check.fault')).toEqual(['1 dead letter', '1 failing webhook']);
  });
});
