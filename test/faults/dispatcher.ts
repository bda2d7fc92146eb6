/** What the firms' dispatchers do when a ride goes wrong. It crosses the drivers' answers, and itself, on purpose. */
export class Dispatcher {
  /** For each assignment, the final fare that its owner sent. */
  fares = new Map();

  constructor(traffic, workerIds) {
    Object.assign(this, { traffic, workerIds, chance: traffic.chance });
  }

  choiceOfWorkers() {
    const { chance, traffic, workerIds } = this;
    const exclude = traffic.firms.map(({ id }) => ({ partnerId: id, workerId: chance.pick(workerIds) }));
    return chance.pick([{ ownOnly: true }, { exclude }, { assignTo: chance.pick(workerIds) }]);
  }

  /** Two edits, which may well fall into one batch. */
  editSoon({ owner, body }) {
    const { chance, traffic } = this;
    const changes = () =>
      chance.pick([
        { reward: 3 + chance.below(60) },
        { reward: 3 + chance.below(60), dropoff: traffic.place() },
        traffic.place(),
        { duration: chance.pick([10, 100]) },
        { pickupAt: chance.pick([null, Math.round(traffic.world.time.now) + 90]) },
        { details: body.details ?? null },
        this.choiceOfWorkers(),
      ]);
    for (const _ of [1, 2]) traffic.within(45, () => owner.expect(202, 'PATCH', `/tasks/${body.id}`, changes()));
  }

  watch(owner, { assignmentId }) {
    const { chance, traffic } = this;
    const path = `/assignments/${assignmentId}`;
    if (chance.odds(0.15)) traffic.within(25, () => owner.expect(202, 'POST', `${path}/reassign`));
    if (!chance.odds(0.25)) return;
    const fare = Math.round(chance.between(0, 7000)) / 100;
    this.fares.set(assignmentId, fare);
    for (const _ of [1, 2]) traffic.within(90, () => owner.expect(202, 'POST', `${path}/complete`, { fare }));
  }

  /** A pause is short, so every worker's is ended. */
  endPause(firm) {
    return Promise.all(this.workerIds.map((id) => firm.expect(202, 'DELETE', `/workers/${id}/pause`)));
  }

  async setTerms(firm) {
    const { chance, traffic } = this;
    if (firm.role !== 'member') return;
    const some = () => chance.pick(['all', [chance.pick(traffic.firms).id]]);
    await firm.expect(200, 'PUT', '/terms', { lendTo: some(), borrowFrom: some() });
  }
}
