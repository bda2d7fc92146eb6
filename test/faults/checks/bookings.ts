import { TERMS } from '../traffic.ts';

const ENDINGS = ['assignment.declined', 'assignment.expired', 'assignment.cancelled', 'assignment.completed'];

const workerOf = ({ partnerId, workerId }) => `${partnerId}'s ${workerId}`;
const pairOf = (data) => `${data.taskId} with ${workerOf(data)}`;

export function* neverDoubleBooked({ events }) {
  for (const { type, clash } of clashes(events)) if (type === 'assignment.created') yield clash;
}

export function* endsOnce({ events }) {
  for (const { type, clash } of clashes(events)) if (type !== 'assignment.created') yield clash;
}

/** Follows the events as a partner would, with no help from the market's own state. */
function* clashes(events) {
  /** For each task and worker, the assignment that it is in. A task that is over stays here. */
  const holds = new Map();
  for (const { type, data } of events) {
    const { assignmentId, taskId } = data;
    if (type === 'assignment.created') {
      for (const side of [taskId, workerOf(data)]) {
        if (holds.has(side)) yield { type, clash: `${side} got ${assignmentId} on top of ${holds.get(side)}` };
        holds.set(side, assignmentId);
      }
    } else if (ENDINGS.includes(type)) {
      if (holds.get(workerOf(data)) !== assignmentId)
        yield { type, clash: `${type} for ${assignmentId}, which was not open` };
      holds.delete(workerOf(data));
      if (type === 'assignment.completed') holds.set(taskId, type);
      else holds.delete(taskId);
    } else if (type === 'task.expired' || type === 'task.cancelled') {
      if (holds.has(taskId)) yield { type, clash: `${type} for ${taskId} on top of ${holds.get(taskId)}` };
      holds.set(taskId, type);
    }
  }
}

/** What holds for every algorithm, at the prices that were deployed when the pair was made. */
export function* pairsFollowTheRules({ world, traffic }) {
  const deadlines = new Map();
  /** For each pair, the batch that offered it. */
  const offered = new Map();
  const pausedUntil = new Map();
  for (const { input, output } of world.commits) {
    for (const { id, time, pickupAt = time, duration } of input.messages.flatMap(({ tasks }) => tasks ?? [])) {
      if (!deadlines.has(id)) deadlines.set(id, Math.max(time, pickupAt) + duration);
    }
    const unsent = new Set();
    for (const { type, data } of output.events) {
      if (type === 'assignment.expired' && offered.get(pairOf(data)) > input.settled) unsent.add(workerOf(data));
      if (type !== 'worker.paused') continue;
      if (unsent.has(workerOf(data))) yield `${workerOf(data)} was paused for an offer that was never sent`;
      pausedUntil.set(workerOf(data), Date.parse(data.until) / 1000 - 0.001);
    }
    for (const { data } of output.events.filter(({ type }) => type === 'assignment.created')) {
      const { taskId, partnerId, payment, basePayment, reputation } = data;
      const { reward, skills = [], pickupAt = 0 } = traffic.tasks.get(taskId).body;
      const pair = pairOf(data);
      const base = partnerId === traffic.inner.id ? 0 : input.market.alpha * reward * reputation;
      if (!(input.now <= deadlines.get(taskId))) yield `${pair} was made after the task's deadline`;
      if (input.now < pickupAt - input.market.pickupLead) yield `${pair} was made too long before its pick-up`;
      const terms = TERMS[data.workerId] ?? {};
      if (!skills.every((skill) => terms.skills?.includes(skill))) yield `${pair} was made without the skills`;
      if (base > 0 && payment < terms.minPayment) yield `${pair} pays ${payment}, below the worker's least`;
      if (input.now < pausedUntil.get(workerOf(data))) yield `${pair} was made while the worker was paused`;
      if (offered.has(pair)) yield `${pair} was offered twice`;
      if (Math.abs(basePayment - base) > 0.0051) yield `${pair} has the base payment ${basePayment}, not ${base}`;
      if (payment > reward) yield `${pair} pays ${payment} of a reward of ${reward}`;
      offered.set(pair, input.sequence);
    }
  }
}
