import { isDeepStrictEqual } from 'node:util';

const cents = (amount) => Math.round(amount * 100);
const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);

/** Each partner's statement against its own feed, and the inner platform's against those of the others. */
export async function* statementsBalance({ traffic }) {
  const totals = new Map();
  for (const partner of traffic.partners) {
    const read = async (query) => (await partner.expect(200, 'GET', `/statements?from=0${query}`)) ?? {};
    const [listed, summed] = [await read(''), await read('&detail=totals')];
    const { lines = [] } = listed;
    const owed = partner
      .events('feed')
      .filter(({ type, data }) => type === 'assignment.completed' && data.payment > 0)
      .map(({ data }) => [
        data.assignmentId,
        data.partnerId,
        ...[data.basePayment, data.bonus, data.payment].map(cents),
      ]);
    const billed = lines
      .filter(({ adjustmentId }) => !adjustmentId)
      .map((line) => [line.assignmentId, line.partnerId, line.baseCents, line.bonusCents, line.totalCents]);
    if (!isDeepStrictEqual(billed.sort(), owed.sort())) yield `${partner.id}'s lines are not its completed assignments`;
    if (!isDeepStrictEqual(listed.totals, summed.totals))
      yield `${partner.id}'s totals depend on how they are asked for`;
    const parts = sum(
      lines,
      ({ baseCents, bonusCents, adjustmentCents = 0 }) => baseCents + bonusCents + adjustmentCents,
    );
    if (parts !== sum(summed.totals ?? [], ({ totalCents }) => totalCents)) yield `${partner.id}'s lines do not add up`;
    yield* adjustedOnce(traffic, partner, lines);
    totals.set(partner, summed.totals ?? []);
  }

  for (const outer of traffic.outers) {
    const debt = totals.get(traffic.inner).filter(({ partnerId }) => partnerId === outer.id);
    if (!isDeepStrictEqual(debt, totals.get(outer))) yield `${outer.id} and the inner platform disagree on the debt`;
  }
  for (const { partner, query, statement } of traffic.finalStatements) {
    const again = await partner.expect(200, 'GET', `/statements${query}`);
    if (!isDeepStrictEqual(again, statement)) yield `${partner.id}'s final statement ${query} has changed`;
  }
}

/** Against what the inner platform sent, with no help from the events. One whose answer was lost may have no line. */
function* adjustedOnce({ adjustments }, partner, lines) {
  const booked = Map.groupBy(
    lines.filter(({ adjustmentId }) => adjustmentId),
    ({ assignmentId, adjustmentId }) => `${assignmentId} ${adjustmentId}`,
  );
  for (const [key, own] of booked) {
    if (own.length > 1) yield `the adjustment ${key} has ${own.length} lines`;
    if (own[0].totalCents !== cents(adjustments.get(key)?.amount)) yield `the adjustment ${key} has another amount`;
  }
  for (const [key, { accepted, partnerId }] of adjustments) {
    const isDue = accepted && (partner.role === 'inner' || partnerId === partner.id);
    if (isDue && !booked.has(key)) yield `the adjustment ${key} is not on ${partner.id}'s statement`;
  }
}
