/** Firms that go on working whatever is being deployed, and keep their own account of what happened. */
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { addPartner } from '../../shared/live/partners/admin.ts';
import { partnerAt, task, worker } from '../support/sandbox.ts';

const STAGES = { 'assignment.created': 'accept', 'assignment.accepted': 'pickup', 'assignment.picked_up': 'complete' };
const MOST_OPEN_TASKS = 8;
/** Just beyond the ticker's reach, so that a booking lies on the shelf for about a minute. */
const BOOKING_SECONDS = 215;
/** The longest that the city may go without a ride ending. */
const PATIENCE_SECONDS = 90;

export class City {
  firms = new Map();
  /** By `owner/task`: how many times its owner was told that it had ended. */
  endings = new Map();
  /** The pre-booked tasks, which the check cancels at its end. */
  bookings = [];
  /** By `owner/lender`: the cents that the events say are owed. */
  owed = new Map();
  rides = 0;
  lastRide;
  /** The firms that post tasks. */
  owners = ['yellow'];
  #count = 0;
  /** While rides are held, the requests that would have completed them. */
  #held;

  constructor({ url, operator }) {
    Object.assign(this, { url, operator });
  }

  async join(id, role, cars) {
    const api = partnerAt(this.url, await addPartner(this.operator, id, { role, markets: ['nyc'] }));
    this.firms.set(id, { id, api, cars, cursor: '' });
  }

  /** No request that the last release takes may fail, at any point of the upgrade. */
  async call(firm, method, path, body?) {
    const { status, body: answer } = await this.firms.get(firm).api.call(method, path, body);
    assert(status < 300, `${firm}'s ${method} ${path} got ${status}: ${JSON.stringify(answer)}`);
    return answer;
  }

  async post(owner, fields = {}) {
    const id = `t${++this.#count}`;
    await this.call(owner, 'POST', '/tasks', task(id, { reward: 10 + (this.#count % 7), ...fields }));
    this.endings.set(`${owner}/${id}`, 0);
    return id;
  }

  /** Its pick-up is far from every car, so it waits until it is cancelled. */
  async book(owner) {
    const opensAt = Date.now() / 1000 + BOOKING_SECONDS;
    const pickupAt = opensAt + this.operator.markets.get('nyc').pickupLead;
    this.bookings.push({ owner, id: await this.post(owner, { pickupAt, lat: 40.5 }) });
  }

  get open() {
    return [...this.endings].flatMap(([name, count]) => (count === 0 ? name : []));
  }

  /** Works until this many more rides have ended. */
  async drive(rides) {
    const goal = this.rides + rides;
    await this.workUntil(
      () => this.rides >= goal,
      () => this.postIfRoom(),
    );
  }

  async postIfRoom() {
    if (this.open.length - this.bookings.length >= MOST_OPEN_TASKS) return;
    for (const owner of this.owners) await this.post(owner);
  }

  /** Works until each firm has a rider on board, and keeps them there. Returns the function that drops them off. */
  async holdRides() {
    const held = [];
    this.#held = held;
    await this.workUntil(
      () => new Set(held.map(([firm]) => firm)).size === this.firms.size,
      () => this.postIfRoom(),
    );
    this.#held = undefined;
    return async () => {
      for (const request of held) await this.call(...request);
    };
  }

  async workUntil(isDone, each = async () => {}) {
    let [rides, since] = [this.rides, Date.now()];
    for (; !(await isDone()); await setTimeout(400)) {
      if (this.rides > rides) [rides, since] = [this.rides, Date.now()];
      assert(Date.now() - since < PATIENCE_SECONDS * 1000, `No ride has ended for ${PATIENCE_SECONDS} s: ${this.open}`);
      await each();
      for (const firm of this.firms.values()) await this.#turnOf(firm);
    }
  }

  async #turnOf(firm) {
    const cars = Array.from({ length: firm.cars }, (_, n) => worker(`car-${n}`));
    await this.call(firm.id, 'POST', '/workers', cars);
    const { events, cursor } = await this.call(firm.id, 'GET', `/events?cursor=${firm.cursor}`);
    firm.cursor = cursor;
    for (const event of events) await this.#hear(firm.id, event);
  }

  async #hear(firm, { type, data }) {
    const { assignmentId, taskId, partnerId, ownerId = type.startsWith('task.') ? firm : 'yellow' } = data;
    const path = `/assignments/${assignmentId}`;
    if (partnerId === firm && STAGES[type]) {
      const request = [firm, 'POST', `${path}/${STAGES[type]}`];
      if (this.#held && STAGES[type] === 'complete') this.#held.push(request);
      else await this.call(...request);
    }
    if (ownerId !== firm) return;

    const add = (map, key, amount) => map.set(key, (map.get(key) ?? 0) + amount);
    if (['assignment.completed', 'task.cancelled', 'task.expired'].includes(type))
      add(this.endings, `${firm}/${taskId}`, 1);
    if (type === 'assignment.completed') [this.rides, this.lastRide] = [this.rides + 1, data];
    if (partnerId === firm) return;
    if (type === 'assignment.picked_up')
      await this.call(firm, 'POST', `${path}/adjustments`, { id: 'toll', amount: 1.25, reason: 'toll' });
    const amount = { 'assignment.completed': data.payment, 'assignment.adjusted': data.amount }[type];
    if (amount) add(this.owed, `${firm}/${partnerId}`, Math.round(amount * 100));
  }
}
