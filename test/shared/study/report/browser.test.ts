import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { replayAlgorithms } from '../../../../shared/study/replay/replay.ts';
import { renderReport } from '../../../../shared/study/report/report.ts';
import { launchBrowser, noBrowser } from '../../../support/browser.ts';
import { day, reportInput } from './sample.ts';

describe.skipIf(noBrowser)('the report in Chromium', () => {
  const source = '<img src=x onerror=alert(1)>.csv';
  let browser = null;
  let report = '';
  beforeAll(async () => {
    report = renderReport(reportInput(day, replayAlgorithms, { source, skipped: { 'no position': 1234 } }));
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test.each([1200, 360])('at %i pixels it shows every part, offline, without scrolling sideways', async (width) => {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const complaints = [];
    page.on('request', (request) => complaints.push(request.url()));
    page.on('console', (message) => complaints.push(message.text()));
    await page.setContent(report);

    expect(await page.locator('#algorithms tbody tr').count()).toBe(replayAlgorithms.length);
    for (const section of ['sides', 'wait', 'hours', 'map']) {
      const { width: drawn, height } = await page.locator(`#${section} svg:visible`).boundingBox();
      expect(Math.min(drawn, height)).toBeGreaterThan(200);
    }
    expect(await page.locator('#partners').innerText()).toContain('Inner fleet alone');
    expect(await page.locator('#input').innerText()).toMatch(/no position\s+1,234/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await page.locator('main > .note').innerText()).toContain(source);
    expect(await page.locator('img').count()).toBe(0);
    expect(complaints).toEqual([]);
  });
});
