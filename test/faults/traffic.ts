import { arrivalsQueue } from '../../shared/live/wiring.ts';
import { Dispatcher } from './dispatcher.ts';

export const AREA = { south: 40.745, west: -73.995, north: 40.785, east: -73.945 };

/** Every partner uses the same ones. */
const WORKER_IDS = ['w1', 'w2', 'w3', '__proto__'];

/** What some of them say in every report. */
export const TERMS = { w1: { skills: ['chilled'] }, w2: { skills: ['chilled', 'van'], minPayment: 12 } };

/** This worker of this firm is never lent. */
export const UNLENT = { partnerId: 'blue', workerId: 'w3' };

/** It is in all details, and must be nowhere else. */
export const PERSONAL = 'Ada Lovelace';

const POISON = ['not JSON', '{"v":2,"type":"tasks"}', '{"v":1,"at":4e9,"type":"tasks","tasks":[]}'];

/** The inner platform of a one-way market, whose events name no owner. */
export const FIRST_OWNER = 'yellow';

export const ownerOf = ({ ownerId = FIRST_OWNER }) => ownerId;

/** Owners use the same task ids, so a task is known by both. */
export const nameOf = (data) => `${ownerOf(data)}'s ${data.taskId}`;

/** What the partners of one market do, and what they remember of it for the checks. */
export class Traffic {
  /** By `nameOf`. `accepted` says that the API answered 202, and `statuses` is all that it has said of the task since. */
  tasks = new Map();
  /** Statements that called themselves final while the faults went on. */
  finalStatements = [];
  /** Answers to a firm that asked for an assignment between others. */
  pryings = [];
  /** By assignment and id. `accepted` says that the API answered 202. */
  adjustments = new Map();
  /** What partners read of assignments, each with who read it. */
  sightings = [];
  /** The same for what they found in their lists. */
  listings = [];
  /** How many of the partners' errands are under way. */
  pending = 0;

  /** A firm's `role` may change while the traffic runs. */
  constructor(world, firms, host?) {
    Object.assign(this, { world, firms, host, chance: world.chance, partners: host ? [...firms, host] : firms });
    this.dispatcher = new Dispatcher(this, WORKER_IDS);
    for (const partner of firms) partner.onEvent = (event) => this.#react(partner, event);
  }

  /** Spreads the partners' requests over the next `seconds`. */
  start(seconds) {
    const repeat = (count, errand) => {
      for (let n = 0; n < count; n++) this.within(seconds, errand);
    };
    repeat(14, () => this.#postTasks());
    repeat(16, () => this.#reportWorkers(this.chance.pick(this.firms)));
    repeat(2, () => this.dispatcher.endPause(this.chance.pick(this.firms)));
    repeat(2, () => this.dispatcher.setTerms(this.#anOwner()));
    repeat(2, () => this.chance.pick(this.firms).expect(202, 'DELETE', `/workers/${this.chance.pick(WORKER_IDS)}`));
    repeat(4, () => this.#lookAround());
    repeat(3, () => this.#readStatement(this.chance.pick(this.partners)));
    for (const partner of this.partners) this.within(0, () => this.#pollFeed(partner, this.world.time.now + seconds));
  }

  async readStatus(task) {
    const answer = await task.owner.expect(200, 'GET', `/tasks/${task.body.id}`);
    if (answer) task.statuses.push(answer.status);
    return answer;
  }

  async #postTasks() {
    const { chance } = this;
    const owner = this.#anOwner();
    const tasks = Array.from({ length: chance.pick([1, 1, 2, 5]) }, () => this.#newTask(owner));
    const body = tasks.length === 1 ? tasks[0].body : tasks.map((task) => task.body);
    if (this.world.faults.strikes('poison message'))
      this.world.queue(arrivalsQueue(owner.market)).add(chance.pick(POISON));
    if (!(await owner.expect(202, 'POST', '/tasks', body, chance.pick([1, 100, 100])))) return;
    if (chance.odds(0.2)) this.within(100, () => owner.expect(202, 'POST', '/tasks', body));
    for (const task of tasks) {
      task.accepted = true;
      if (chance.odds(0.2)) this.within(chance.pick([0, 60]), () => this.#cancel(task));
      if (chance.odds(0.25)) this.dispatcher.editSoon(task);
      if (chance.odds(0.4)) this.within(90, () => this.readStatus(task));
    }
  }

  #anOwner() {
    return this.chance.pick(this.firms.filter(({ role }) => role !== 'outer'));
  }

  #newTask(owner) {
    const { chance } = this;
    const reward = Math.round(chance.between(300, 6000)) / 100;
    const id = `t${[...this.tasks.values()].filter((task) => task.owner === owner).length + 1}`;
    const name = nameOf({ ownerId: owner.id, taskId: id });
    const body = { id, ...this.place(), reward, duration: chance.pick([8, 40, 90]) };
    if (chance.odds(0.7)) body.dropoff = this.place();
    if (chance.odds(0.15)) body.skills = ['chilled'];
    if (chance.odds(0.4)) body.details = { name: PERSONAL, task: name };
    // Some go straight to the market, and some by way of the shelf.
    if (chance.odds(0.1)) body.pickupAt = Math.round(this.world.time.now) + chance.pick([60, 260, 300]);
    if (chance.odds(0.15)) Object.assign(body, this.dispatcher.choiceOfWorkers());
    const task = { owner, body, accepted: false, statuses: [] };
    this.tasks.set(name, task);
    return task;
  }

  #cancel({ owner, body }) {
    return owner.expect(202, 'DELETE', `/tasks/${body.id}`);
  }

  #reportWorkers(partner) {
    const { chance } = this;
    const reports = Array.from({ length: 1 + chance.below(3) }, () => ({
      id: chance.pick(WORKER_IDS),
      ...this.place(),
      radius: chance.pick([1.5, 5]),
      duration: chance.pick([15, 60, 120]),
      reputation: chance.between(0.5, 1),
      ...(chance.odds(0.1) && { shiftEnds: this.world.time.now + chance.between(0, 900) }),
      ...(chance.odds(0.3) && { time: this.world.time.now - chance.between(0, 5) }),
    })).map((report) => ({
      ...report,
      ...TERMS[report.id],
      ...(partner.id === UNLENT.partnerId && report.id === UNLENT.workerId && { ownOnly: true }),
    }));
    if (chance.odds(0.7)) return partner.expect(202, 'POST', '/workers', reports);
    const astray = { ...reports[0], id: chance.pick(WORKER_IDS), ...chance.pick([{ lat: 0, lon: 0 }, { lat: 41 }]) };
    return partner.expect(202, 'POST', '/workers?partial=true', [...reports, astray]);
  }

  async #lookAround() {
    const { chance } = this;
    const owner = this.#anOwner();
    await owner.expect(200, 'POST', '/quotes', { ...this.place(), reward: 20 });
    await owner.expect(200, 'GET', '/tasks?limit=3');
    await chance.pick(this.firms).call('GET', `/workers/${chance.pick(WORKER_IDS)}`);
    const partner = chance.pick(this.partners);
    await partner.expect(200, 'GET', chance.pick(['/workers?limit=2', '/events?cursor=now']));
    const { assignments = [] } = (await partner.expect(200, 'GET', '/assignments')) ?? {};
    this.listings.push(...assignments.map((assignment) => ({ partner, assignment })));
  }

  async #adjust(owner, { assignmentId, partnerId }) {
    const { chance } = this;
    const body = { id: `a${this.adjustments.size}`, amount: chance.pick([2.5, 0.07, -4]), reason: 'tip or refund' };
    const adjustment = { ...body, partnerId, ownerId: owner.id, accepted: false };
    this.adjustments.set(`${assignmentId} ${body.id}`, adjustment);
    const send = (patience?) => owner.expect(202, 'POST', `/assignments/${assignmentId}/adjustments`, body, patience);
    adjustment.accepted = (await send(chance.pick([1, 100, 100]))) !== undefined;
    if (adjustment.accepted && chance.odds(0.4)) this.within(100, send);
  }

  async #follow(partner, path) {
    const assignment = await partner.expect(200, 'GET', path);
    if (assignment) this.sightings.push({ partner, assignment });
  }

  #react(partner, { type, data }) {
    if (type === 'worker.paused' && data.partnerId === partner.id && this.chance.odds(0.6))
      this.within(10, () => partner.expect(202, 'DELETE', `/workers/${data.workerId}/pause`));
    if (type !== 'assignment.created') return;
    const { chance } = this;
    const path = `/assignments/${data.assignmentId}`;
    if (data.partnerId === partner.id) this.within(5, () => this.#answer(partner, path, ownerOf(data) === partner.id));
    if (chance.odds(0.3)) this.within(40, () => this.#follow(partner, path));
    if (ownerOf(data) !== partner.id) return;
    this.dispatcher.watch(partner, data);
    if (this.host && chance.odds(0.2)) this.within(40, () => this.#follow(this.host, path));
    if (data.partnerId !== partner.id && chance.odds(0.4)) this.within(70, () => this.#adjust(partner, data));
    const rating = 1 + chance.below(5);
    if (chance.odds(0.3)) this.within(70, () => partner.expect(202, 'POST', `${path}/complete`, { rating }));
    const stranger = this.firms.find(({ id }) => id !== data.partnerId && id !== partner.id);
    if (chance.odds(0.15)) this.within(5, async () => this.pryings.push(await stranger.call('GET', path)));
  }

  async #answer(partner, path, isOwner) {
    const { chance, world } = this;
    const plans = [
      ['accept', 'complete'],
      ['accept', 'arrive', 'pickup', 'complete'],
      ['accept', 'arrive', 'fail'],
      ['pickup', 'decline', 'arrive'],
      ['complete'],
      ['accept', 'fail'],
      ['accept'],
      ['pickup'],
      ['decline'],
      ['accept', 'decline'],
      [],
      [],
    ];
    const bodies = { accept: { workerDetails: { name: PERSONAL } }, fail: { reason: 'no_show' } };
    if (!isOwner && chance.odds(0.3)) bodies.complete = { fare: 500 };
    const plan = chance.pick(plans);
    if (plan.length > 0 && chance.odds(0.25)) {
      const assignmentId = path.split('/').at(-1);
      return partner.expect(
        202,
        'POST',
        '/answers',
        plan.map((action) => ({ assignmentId, action, ...bodies[action] })),
      );
    }
    for (const action of plan) {
      await partner.expect(202, 'POST', `${path}/${action}`, bodies[action]);
      await world.time.sleep(chance.between(0, 20));
    }
  }

  async #pollFeed(partner, until) {
    const { time, chance } = this.world;
    while (time.now < until) {
      await time.sleep(chance.between(5, 60));
      await partner.readFeed(chance.pick([3, 1000]));
    }
  }

  async #readStatement(partner) {
    const query = `?from=0&to=${Math.floor(this.world.time.now - this.chance.between(0, 60))}`;
    const statement = await partner.expect(200, 'GET', `/statements${query}`);
    if (statement?.final) this.finalStatements.push({ partner, query, statement });
  }

  place() {
    return { lat: this.chance.between(AREA.south, AREA.north), lon: this.chance.between(AREA.west, AREA.east) };
  }

  async within(seconds, errand) {
    this.pending++;
    await this.world.time.sleep(this.chance.between(0, seconds));
    await errand().catch((error) => this.world.surprises.push(error.stack));
    this.pending--;
  }
}

export const isPoison = (body) => POISON.includes(body);
