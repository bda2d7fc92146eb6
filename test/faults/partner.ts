import { addPartner } from '../../shared/live/partners/admin.ts';

const isTurnedAway = ({ code, detail }) =>
  code === 'over-capacity' || /has been removed|duration has passed|is in the past/.test(detail);

/** One partner's end of the wire. It sends a request until it is answered, and keeps all that it is told. */
export class Partner {
  /** Each event as it came, with when and how. */
  heard = [];
  retries = 0;
  turnedAway = 0;
  /** Called once for each event id. */
  onEvent = (_event) => {};
  #seen = new Set();
  #cursor = '';

  constructor(world, id, role, market) {
    Object.assign(this, { world, id, role, market });
  }

  async join({ webhookSeconds = 0.1 } = {}) {
    const { world, id, role, market } = this;
    this.key = await addPartner(world.services, id, { role, markets: [market] });
    const url = `https://${id}.example/hook`;
    world.receivers.set(url, (request) => this.#receive(request, webhookSeconds));
    await this.call('PUT', '/v1/webhook', { url });
    return this;
  }

  /** A path follows the market's, unless it starts with /v1. A partner who loses patience gets nothing. */
  async call(method, path, body?, patience = Number.POSITIVE_INFINITY) {
    const { world } = this;
    const url = path.startsWith('/v1') ? path : `/v1/markets/${this.market}${path}`;
    for (let attempt = 1; attempt <= patience; attempt++, this.retries++) {
      const answer = await world.request(this.key, method, url, body);
      const isAnswered = answer.status < 500 && answer.body.code !== 'rate-limited';
      if (isAnswered && !world.faults.strikes('API answer lost')) return answer;
      if (attempt === 100) throw new Error(`${method} ${url} failed ${attempt} times`);
      await world.time.sleep(world.chance.between(0.1, 4));
    }
    return undefined;
  }

  /** For a request that a correct service refuses only when its market is full or removed, or it has been retried for too long. */
  async expect(status, method, path, body?, patience?) {
    const answer = await this.call(method, path, body, patience);
    if (answer && isTurnedAway(answer.body)) this.turnedAway++;
    else if (answer && answer.status !== status) {
      this.world.surprises.push(`${this.id}'s ${method} ${path} got ${answer.status}: ${answer.body.detail}`);
    }
    return answer?.status === status ? answer.body : undefined;
  }

  async readFeed(limit = 1000) {
    for (let hasMore = true; hasMore; ) {
      const page = await this.expect(200, 'GET', `/events?limit=${limit}&cursor=${this.#cursor}`);
      if (!page) return;
      for (const event of page.events) this.#hear(event, 'feed');
      this.#cursor = page.cursor;
      hasMore = page.hasMore;
    }
  }

  events(by) {
    return this.heard.filter((one) => one.by === by).map(({ event }) => event);
  }

  async #receive({ headers, body, timeoutSeconds }, seconds) {
    const { time, faults, chance, surprises } = this.world;
    await time.sleep(seconds);
    if (faults.strikes('webhook refused')) return chance.pick([{ status: 500 }, { status: 429, retryAfter: '20' }]);
    const event = JSON.parse(body);
    if (headers['webhook-id'] !== event.id) surprises.push(`${event.id} came as ${headers['webhook-id']}`);
    this.#hear(event, 'webhook');
    if (!faults.strikes('webhook answer lost')) return { status: 204 };
    await time.sleep(timeoutSeconds);
    return { failure: 'no answer', timedOut: true };
  }

  #hear(event, by) {
    this.heard.push({ event, by, at: this.world.time.now });
    if (this.#seen.has(event.id)) return;
    this.#seen.add(event.id);
    this.onEvent(event);
  }
}
