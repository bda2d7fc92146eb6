import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from '../support/browser.ts';

export const PHONE = { width: 360, height: 740 };

export const markup = (name) => `<img src=x onerror="window.ran='${name}'"><b id='${name}'>`;

export const linkTo = ({ url, keys }) => `${url}/console#market=nyc&key=${keys.inner}`;

/** A zone in which it is about noon, so that no test runs into tomorrow. The sign in such a name is reversed. */
const hoursAhead = 12 - new Date().getUTCHours();
const timezoneId = `Etc/GMT${hoursAhead > 0 ? '-' : '+'}${Math.abs(hoursAhead)}`;

/** The page polls once a second at most, and a test would spend most of its time waiting for that. */
function hurryPolls() {
  const wait = window.setTimeout;
  window.setTimeout = (run, delay) => wait(run, delay === 1000 ? 200 : delay);
}

/** One browser for a file. A test fails if any of its tabs threw, broke its policy, or took a user's text as markup. */
export function useBrowser() {
  let browser;
  const tabs = [];
  const faults = [];

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    for (const page of tabs.splice(0)) {
      if (await page.locator('img[src=x]').count()) faults.push('Text became markup');
      await page.context().close();
    }
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function open(url, { viewport = { width: 1440, height: 900 }, prepare = async (_page) => {} } = {}) {
    const context = await browser.newContext({
      viewport,
      timezoneId,
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const page = await context.newPage();
    const requests = [];
    tabs.push(page);
    page.on('request', (request) => requests.push(request.url()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.text().includes('Content Security Policy') && faults.push(message.text()));
    await page.addInitScript(hurryPolls);
    await prepare(page);
    await page.goto(url);
    return {
      page,
      requests,
      origins: () => [...new Set(requests.map((address) => new URL(address).origin))],
      shows: (selector, text) => page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor(),
      texts: (selector) => page.locator(selector).allTextContents(),
      /** Presses Tab until an element has the focus, as someone without a mouse would. */
      async tabTo(target) {
        await target.waitFor();
        for (let presses = 0; !(await target.evaluate((one) => one === document.activeElement)); presses++) {
          expect(presses, 'presses of Tab').toBeLessThan(40);
          await page.keyboard.press('Tab');
        }
      },
    };
  };
}
