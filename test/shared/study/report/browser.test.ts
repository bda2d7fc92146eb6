import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { syntheticCity } from '../../../../shared/study/fleet/synthetic-city.ts';
import { replayAlgorithms } from '../../../../shared/study/replay/replay.ts';
import { renderFirmsReport } from '../../../../shared/study/report/firms/report.ts';
import { renderFleetReport } from '../../../../shared/study/report/fleet/report.ts';
import { renderReport } from '../../../../shared/study/report/once/report.ts';
import { launchBrowser, noBrowser } from '../../../support/browser.ts';
import { day, dealt, firmsInput, fleetInput, reportInput } from './sample.ts';

describe.skipIf(noBrowser)('the reports in Chromium', () => {
  const source = '<img src=x onerror=alert(1)>.csv';
  let browser = null;
  const reports = {};
  beforeAll(async () => {
    const notes = { skipped: { 'no position': 1234 }, warnings: [source] };
    const given = { source, origin: { inner: source, innerCompany: source } };
    const city = { ...syntheticCity({ tasks: 400 }, 1), ...notes };
    reports.once = renderReport(reportInput(day, replayAlgorithms, { ...given, notes }));
    reports.fleet = renderFleetReport(fleetInput(city, ['horizon'], { innerFleet: 30, outerFleet: 10 }, given));
    reports.firms = renderFirmsReport(
      firmsInput(dealt(city.inner, { [source]: 10, 'Taxi Affiliation Services, LLC': 20 }), given),
    );
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test.each([
    ['once', 1200],
    ['once', 360],
    ['fleet', 1200],
    ['fleet', 360],
  ])('the %s report at %i pixels is whole, offline, and does not scroll sideways', async (kind, width) => {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const complaints = [];
    page.on('request', (request) => complaints.push(request.url()));
    page.on('console', (message) => complaints.push(message.text()));
    await page.setContent(reports[kind]);

    expect(await page.locator('#algorithms tbody tr').count()).toBe(kind === 'once' ? replayAlgorithms.length : 2);
    for (const section of ['sides', 'wait', 'hours', 'map']) {
      const { width: drawn, height } = await page.locator(`#${section} svg:visible`).boundingBox();
      expect(Math.min(drawn, height)).toBeGreaterThan(200);
    }
    expect(await page.locator('#partners').innerText()).toContain('Inner fleet alone');
    expect(await page.locator('#input').innerText()).toMatch(/no position\s+1,234/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await page.locator('main > .note').first().innerText()).toContain(source);
    expect(await page.locator('img').count()).toBe(0);
    expect(complaints).toEqual([]);
  });

  test.each([1200, 360])("an exchange's report at %i pixels opens with every firm, as text", async (width) => {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    await page.setContent(reports.firms);
    expect(await page.locator('#conclusion tbody th').first().innerText()).toContain(source);
    expect(await page.locator('#firms-riders svg').count()).toBe(2);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
});
