/** A fleet's traffic, on any clock: drivers who report where they are, and rides that are accepted and completed. */
import { createRandom } from '../../shared/engine/random.ts';
import { LIMITS } from '../../shared/live/api/limits.ts';
import { chunks } from '../../shared/live/store/chunks.ts';
import { drawPosition } from '../../shared/study/replay/synthetic.ts';

/** Ten times New York's peak of tasks. Its rides are short, so that these drivers can serve nearly all. */
export const PEAK = { drivers: 13_000, reportSeconds: 4, tasksPerSecond: 70, rideSeconds: 100, postSeconds: 1 };

/** The terms of the shipped cdk.json. */
export const TERMS = { acceptTimeout: 30, unconfirmed: 'void' };
export const TASK_SECONDS = 120;

const OUTER_SHARE = 0.2;
const ACCEPT_SECONDS = 3;

export class Fleet {
  sent = { tasks: 0, reports: 0 };
  /** Requests that were not taken. */
  refusals = [];
  /** How far behind its timetable the fleet has been, at worst. */
  lateSeconds = 0;
  /** The assignments that it has said are complete. */
  completed = new Set();
  #random = createRandom(1);
  #drivers = new Map();
  #heard = new Set();
  #answers = { inner: [], outer: [] };

  /** `post(role, path, body)` rejects unless the request is taken. */
  constructor(shape, clock, post) {
    Object.assign(this, { shape, clock, post });
    for (let n = 0; n < shape.drivers; n++) {
      const role = n < OUTER_SHARE * shape.drivers ? 'outer' : 'inner';
      this.#drivers.set(`d${n}`, { id: `d${n}`, role, place: this.#place() });
    }
  }

  /** Every `postSeconds`, each partner posts the reports that are due, and the inner platform its new tasks. */
  async run(seconds) {
    const { reportSeconds, tasksPerSecond, postSeconds } = this.shape;
    const drivers = [...this.#drivers.values()];
    const began = this.clock.now();
    const posts = [];
    for (let second = 0; second < seconds; second += postSeconds) {
      const due = began + second;
      await this.clock.sleep(Math.max(0, due - this.clock.now()));
      const reporting = drivers.filter((_, n) => (n + second) % reportSeconds < postSeconds);
      const count = Math.floor((second + postSeconds) * tasksPerSecond) - this.sent.tasks;
      const tasks = Array.from({ length: count }, () => this.#task());
      this.sent.reports += reporting.length;
      const requests = [...Map.groupBy(reporting, ({ role }) => role)].map(([role, own]) => [
        role,
        '/workers?partial=true',
        own.map((driver) => this.#report(driver)),
      ]);
      const answers = Object.entries(this.#answers).map(([role, own]) => [role, '/answers', own.splice(0)]);
      for (const [role, path, items] of [...requests, ...answers, ['inner', '/tasks', tasks]]) {
        for (const some of chunks(items, LIMITS.arrayLength)) posts.push(this.#send(due, role, path, some));
      }
    }
    await Promise.all(posts);
  }

  /** Takes an event that came by the webhook of `role`. */
  async hear(role, { id, type, data }) {
    const driver = this.#drivers.get(data.workerId);
    if (type !== 'assignment.created' || driver.role !== role || this.#heard.has(id)) return;
    this.#heard.add(id);
    await this.clock.sleep(ACCEPT_SECONDS * (0.5 + this.#random()));
    await this.#answer(role, data.assignmentId, 'accept');
    await this.clock.sleep(this.shape.rideSeconds * (0.8 + 0.4 * this.#random()));
    driver.place = data.dropoff;
    await this.#answer(role, data.assignmentId, 'complete');
    this.completed.add(data.assignmentId);
  }

  async #answer(role, assignmentId, action) {
    if (this.shape.answersInArrays) this.#answers[role].push({ assignmentId, action });
    else await this.#send(this.clock.now(), role, `/assignments/${assignmentId}/${action}`);
  }

  async #send(due, role, path, body?) {
    await this.post(role, path, body).catch((error) => this.refusals.push(error.message));
    this.lateSeconds = Math.max(this.lateSeconds, this.clock.now() - due);
  }

  #task() {
    const reward = Math.round(600 + 2000 * this.#random()) / 100;
    return { id: `t${this.sent.tasks++}`, ...this.#place(), dropoff: this.#place(), reward, duration: TASK_SECONDS };
  }

  /** No two positions of a phone are quite the same. */
  #report({ id, place }) {
    const near = (degrees) => Number((degrees + (this.#random() - 0.5) / 2000).toFixed(6));
    return { id, lat: near(place.lat), lon: near(place.lon), radius: 2, duration: 60 };
  }

  #place() {
    return drawPosition('task', this.#random);
  }
}
