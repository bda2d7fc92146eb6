import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { DEFAULT_AREA, startSandbox } from '../../cli/sandbox/sandbox.ts';
import { serveTick } from '../../shared/live/batches/serve-tick.ts';
import { addPartner } from '../../shared/live/partners/admin.ts';
import { parseMarkets } from '../../shared/market/config.ts';

export const MIDTOWN = { lat: 40.758, lon: -73.9855 };

export const testMarket = (overrides = {}) =>
  parseMarkets([{ name: 'nyc', area: DEFAULT_AREA, batchSeconds: 1, maxHold: 0, ...overrides }])[0];

export const task = (id, overrides = {}) => ({ id, ...MIDTOWN, reward: 20, duration: 600, ...overrides });

export const worker = (id, overrides = {}) => ({
  id,
  ...MIDTOWN,
  radius: 1,
  duration: 600,
  reputation: 0.8,
  ...overrides,
});

/** Telemetry that keeps what it is told. */
export function recordingTelemetry() {
  const logs = [];
  const metrics = [];
  const at = (level) => (message, details) => logs.push({ level, message, ...details });
  return {
    logs,
    metrics,
    log: { info: at('info'), warn: at('warn'), error: at('error') },
    measure: (market, values) => metrics.push({ market, ...values }),
  };
}

/** One partner's view of the API. A path follows the market's, unless it starts with /v1. */
export function partnerAt(url, key, market = 'nyc') {
  async function call(method, path, body?, headers = {}) {
    const response = await fetch(url + (path.startsWith('/v1') ? path : `/v1/markets/${market}${path}`), {
      method,
      headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
      body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }

  async function events() {
    const all = [];
    for (let page = { cursor: '', hasMore: true }; page.hasMore; ) {
      page = (await call('GET', `/events?cursor=${page.cursor}`)).body;
      all.push(...page.events);
    }
    return all;
  }

  return {
    key,
    call,
    events,
    get: (path, headers?) => call('GET', path, undefined, headers),
    /** Sends a request that must be accepted. */
    async queue(method, path, body?) {
      const answer = await call(method, path, body);
      expect(answer, JSON.stringify(answer.body)).toMatchObject({ status: 202 });
    },
    /** Waits for an event of this type whose data has these fields. */
    event: (type, fields = {}) =>
      eventually(async () =>
        (await events()).find(
          (event) => event.type === type && Object.entries(fields).every(([name, value]) => event.data[name] === value),
        ),
      ),
  };
}

/** Waits until `probe` gives something truthy, and returns it. */
export async function eventually(probe, seconds = 30) {
  for (const giveUpAt = Date.now() + seconds * 1000; Date.now() < giveUpAt; await setTimeout(40)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Still not so after ${seconds} s: ${probe}`);
}

export async function openSandbox(overrides = {}) {
  const telemetry = recordingTelemetry();
  const market = testMarket(overrides);
  const sandbox = await startSandbox(market, telemetry);
  const { services } = sandbox.cloud;
  return {
    ...sandbox,
    ...telemetry,
    market,
    services,
    inner: partnerAt(sandbox.url, sandbox.keys.inner),
    outer: partnerAt(sandbox.url, sandbox.keys.outer),
    addOuter: async (id, terms = {}) =>
      partnerAt(sandbox.url, await addPartner(services, id, { role: 'outer', markets: [market.name], ...terms })),
    /** Closes a batch now, so that a test need not wait for the next tick. */
    closeBatch: () => serveTick(services, { v: 1, market: market.name, due: services.clock.now(), cause: 'time' }),
  };
}
