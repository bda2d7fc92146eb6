import { isDeepStrictEqual } from 'node:util';
import { findNotedMarket } from '../../../shared/live/store/markets.ts';
import { ownerOf } from '../traffic.ts';

const cents = (amount) => Math.round(amount * 100);
const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);

/** Each partner's statement against its own feed, and against those of the others. */
export async function* statementsBalance({ traffic }) {
  const totals = new Map();
  for (const partner of traffic.partners) {
    const read = async (query) => (await partner.expect(200, 'GET', `/statements?from=0${query}`)) ?? {};
    const [listed, summed] = [await read(''), await read('&detail=totals')];
    const { lines = [] } = listed;
    const paged = [await read('&limit=3')];
    while (paged.at(-1).cursor) paged.push(await read(`&limit=3&cursor=${paged.at(-1).cursor}`));
    if (
      !isDeepStrictEqual(
        paged.flatMap((page) => page.lines),
        lines,
      )
    )
      yield `${partner.id}'s pages are not its lines`;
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

  for (const lender of traffic.firms) {
    for (const owner of traffic.firms) {
      const debtOn = (firm) =>
        totals.get(firm).filter((one) => one.partnerId === lender.id && ownerOf(one) === owner.id);
      if (!isDeepStrictEqual(debtOn(lender), debtOn(owner))) yield `${lender.id} and ${owner.id} disagree on the debt`;
    }
  }
  for (const { partner, query, statement } of traffic.finalStatements) {
    const again = await partner.expect(200, 'GET', `/statements${query}`);
    if (!isDeepStrictEqual(moneyIn(again), moneyIn(statement)))
      yield `${partner.id}'s final statement ${query} has changed`;
  }
}

/** A market that becomes an exchange names the owner on its old lines too. */
const moneyIn = ({ final, lines, totals }) => [
  final,
  ...[...lines, ...totals].map((one) => ({ ...one, ownerId: ownerOf(one) })),
];

export async function* balancesSumToZero({ world, market, traffic }) {
  // A market that has been removed keeps the settings that the ticker last saw.
  if (!(world.services.markets.get(market) ?? (await findNotedMarket(world.services, market)))?.exchange) return;
  const balancesOf = async (partner) => (await partner.expect(200, 'GET', '/statements?from=0&detail=totals')).balances;
  const nets = [];
  for (const firm of traffic.firms) nets.push(sum(await balancesOf(firm), ({ netCents }) => netCents));
  if (sum(nets, Number) !== 0) yield `the firms' balances are ${nets.join(', ')}`;
  for (const { partnerId, netCents } of traffic.host ? await balancesOf(traffic.host) : []) {
    if (nets[traffic.firms.findIndex(({ id }) => id === partnerId)] !== netCents)
      yield `the host has another balance for ${partnerId}`;
  }
}

/** Under a flat share, a ride with a final fare comes to exactly that share of it. No lender's fare moves money. */
export function* faresPaidOnce({ world, traffic, events }) {
  const shares = new Map();
  for (const {
    input: { market },
    output,
  } of world.commits) {
    for (const { type, data } of output.events) {
      if (type === 'assignment.created' && data.payment > 0)
        shares.set(data.assignmentId, market.payShare ?? (market.exchange ? 0.8 : undefined));
    }
  }
  const isFare = ({ data }) => data.adjustmentId === '#fare' || data.fare !== undefined;
  for (const [id, own] of Map.groupBy(events.filter(isFare), ({ data }) => data.assignmentId)) {
    const [set, booked, ...more] = own.map(({ data }) => data);
    const fare = traffic.dispatcher.fares.get(id);
    if (set.fare !== fare || more.length > 0 || booked?.fare !== undefined)
      yield `${id} did not get its owner's fare once`;
    const paid = set.payment + (booked?.amount ?? 0);
    if (Math.abs(paid - fare * shares.get(id)) > 0.0051) yield `${id} came to ${paid} for a fare of ${fare}`;
  }
}

/** Against what the owner sent, with no help from the events. One whose answer was lost may have no line. */
function* adjustedOnce({ adjustments }, partner, lines) {
  const booked = Map.groupBy(
    lines.filter(({ adjustmentId }) => adjustmentId && adjustmentId !== '#fare'),
    ({ assignmentId, adjustmentId }) => `${assignmentId} ${adjustmentId}`,
  );
  for (const [key, own] of booked) {
    if (own.length > 1) yield `the adjustment ${key} has ${own.length} lines`;
    if (own[0].totalCents !== cents(adjustments.get(key)?.amount)) yield `the adjustment ${key} has another amount`;
  }
  for (const [key, { accepted, partnerId, ownerId }] of adjustments) {
    const isDue = accepted && (partner.role === 'operator' || [partnerId, ownerId].includes(partner.id));
    if (isDue && !booked.has(key)) yield `the adjustment ${key} is not on ${partner.id}'s statement`;
  }
}
