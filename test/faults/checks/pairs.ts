import { nameOf, ownerOf, TERMS, UNLENT } from '../traffic.ts';
import { workerOf } from './bookings.ts';

const pairOf = (data) => `${nameOf(data)} with ${workerOf(data)}`;
const seconds = (timestamp) => Date.parse(timestamp) / 1000;

/** What holds for every algorithm, by each order as it stood and the settings that were deployed when the pair was made. */
export function* pairsFollowTheRules({ world, traffic }) {
  const orders = new Map([...traffic.tasks].map(([name, { body }]) => [name, { ...body }]));
  /** For each pair, the batch that offered it. A pair that may be offered again is not here. */
  const offered = new Map();
  const pausedUntil = new Map();
  for (const { input, output } of world.commits) {
    for (const { id, owner, time, pickupAt = time, duration } of input.messages.flatMap(({ tasks }) => tasks ?? []))
      orders.get(nameOf({ ownerId: owner, taskId: id })).deadline ??= Math.max(time, pickupAt) + duration;
    const unsent = new Set();
    for (const { type, data } of output.events) {
      const order = orders.get(nameOf(data));
      if (type === 'assignment.expired' && offered.get(pairOf(data)) > input.settled) unsent.add(workerOf(data));
      if (type === 'worker.paused' && unsent.has(workerOf(data)))
        yield `${workerOf(data)} was paused for an offer that was never sent`;
      if (type === 'worker.paused') pausedUntil.set(workerOf(data), seconds(data.until) - 0.001);
      if (type === 'worker.resumed') pausedUntil.delete(workerOf(data));
      if (type === 'task.requeued') order.deadline = Infinity;
      if (type === 'task.updated') applyEdit(order, data);
      if (type === 'assignment.cancelled' && data.by && order.editedIn === input.sequence) offered.delete(pairOf(data));
      if (type === 'assignment.cancelled' && order.assignTo === data.workerId) delete order.assignTo;
      if (type === 'task.updated') order.editedIn = input.sequence;
      if (type !== 'assignment.created') continue;

      const faults = [...faultsOfTerms(data, order, input), ...faultsOfPay(data, order, input.market)];
      if (!(input.now <= order.deadline)) faults.push("was made after the task's deadline");
      if (input.now < order.pickupAt - input.market.pickupLead) faults.push('was made too long before its pick-up');
      if (input.now < pausedUntil.get(workerOf(data))) faults.push('was made while the worker was paused');
      if (offered.has(pairOf(data)) && !order.wasChosenFor) faults.push('was offered twice');
      for (const fault of faults) yield `${pairOf(data)} ${fault}`;
      offered.set(pairOf(data), input.sequence);
    }
  }
}

function applyEdit(order, data) {
  for (const field of data.changed) order[field] = field === 'pickupAt' ? seconds(data.pickupAt) : data[field];
  const isChosen = ({ partnerId, workerId }) => partnerId === data.by && workerId === order.assignTo;
  if (data.changed.includes('exclude') && order.exclude.some(isChosen)) delete order.assignTo;
  if (data.changed.includes('assignTo'))
    Object.assign(order, { wasChosenFor: true, exclude: order.exclude?.filter((one) => !isChosen(one)) });
  if (data.changed.length > 0) order.deadline = Infinity;
}

function* faultsOfTerms(data, { skills = [], ownOnly, exclude = [], assignTo }, { firms = [] }) {
  const { partnerId, workerId } = data;
  const isThem = (name) => name.partnerId === partnerId && name.workerId === workerId;
  if (!skills.every((skill) => TERMS[workerId]?.skills?.includes(skill))) yield 'was made without the skills';
  if (exclude.some(isThem)) yield 'was excluded';
  if (assignTo && !isThem({ partnerId: ownerOf(data), workerId: assignTo })) yield `was meant for ${assignTo}`;
  if (partnerId === ownerOf(data)) return;
  if (ownOnly || isThem(UNLENT)) yield 'crosses firms in spite of ownOnly';
  const [lender, borrower] = [partnerId, ownerOf(data)].map((id) => firms.find((firm) => firm.id === id) ?? {});
  if (lender.role === 'inner') yield "has an inner platform's worker";
  if (lender.lendTo?.includes(borrower.id) === false || borrower.borrowFrom?.includes(partnerId) === false)
    yield "breaks a firm's terms";
}

function* faultsOfPay(data, { reward }, { alpha, exchange, payShare = exchange ? 0.8 : undefined }) {
  const { partnerId, workerId, payment, basePayment, bonus, reputation } = data;
  const base = partnerId === ownerOf(data) ? 0 : reward * (payShare ?? alpha * reputation);
  if (base > 0 && payment < TERMS[workerId]?.minPayment) yield `pays ${payment}, below the worker's least`;
  if (Math.abs(basePayment - base) > 0.0051) yield `has the base payment ${basePayment}, not ${base}`;
  if (payShare !== undefined && bonus !== 0) yield 'has a bonus on top of a flat share';
  if (payment > reward) yield `pays ${payment} of a reward of ${reward}`;
}

/** Against the stamps of the messages. An edit that is no newer than one already taken must leave no trace. */
export function* newestEditWins({ world }) {
  const newest = new Map();
  for (const { input, output } of world.commits) {
    const edits = input.messages.filter(({ changes }) => changes?.reward).sort((a, b) => a.at - b.at);
    const due = edits.filter(({ task, at }) => {
      const name = nameOf({ ownerId: task.owner, taskId: task.id });
      return at > (newest.get(name) ?? 0) && newest.set(name, at);
    });
    const told = output.events.filter(
      ({ type, data }) => type === 'task.updated' && [...data.changed, ...data.tooLate].includes('reward'),
    );
    if (told.length !== due.length) yield `batch ${input.sequence} took ${told.length} new rewards, not ${due.length}`;
  }
}
