import { z } from 'zod';
import type { WorkerReport } from '../../../market/messages.ts';
import { DEFAULT_REPUTATION } from '../../../market/reputation.ts';
import { DAY, toTimestamp } from '../../../market/time.ts';
import { checkAmount, SCALES_WITH_MARKET } from '../amounts.ts';
import { enqueue } from '../enqueue.ts';
import { duration, id, instant, itemsOf, many, oneOrMany, position, queued, refused, skills } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { checkInside, isElsewhere } from '../places.ts';
import { describe, type Issue, throwIfAny, within } from '../problem.ts';
import { checkRate } from '../rates.ts';
import { check, examine, readJson } from '../read-request.ts';
import { fullRoster, overCapacity } from '../room.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

const report = z
  .strictObject({
    id,
    ...position,
    radius: z.number().positive().max(LIMITS.radiusKm).describe('Kilometres that the worker will go to a task.'),
    duration: duration.describe('Seconds for which this position holds. The worker is off duty after that.'),
    reputation: z
      .number()
      .min(0)
      .max(1)
      .optional()
      .describe(`A starting value, read from the worker's first position update only. Default: ${DEFAULT_REPUTATION}.`),
    unitCost: z.number().min(0).optional().describe(`Cost per km. Default: the market's. ${SCALES_WITH_MARKET}`),
    skills: skills.optional().describe('What the worker can do, or has.'),
    minPayment: z.number().min(0).optional().describe("The least for which the worker takes another firm's task."),
    ownOnly: z.boolean().optional().describe("The worker is never offered another firm's task."),
    shiftEnds: instant.optional().describe('The worker picks nothing up after this time.'),
    time: instant.optional().describe('When the position was taken. Default: when the request arrives.'),
  })
  .meta({ id: 'WorkerReport' });

const reports = oneOrMany(report);

const answer = queued
  .extend({
    refused: refused.optional().describe('With `partial`, the items that were not taken.'),
  })
  .meta({ id: 'QueuedReports' });

export const reportRoutes: Route[] = [
  route({
    name: 'postWorkers',
    summary: 'Say where workers are',
    description:
      'Ids are your own. The newest position update of a worker replaces the one before it whole. After a trip, a worker gets offers only if its position is newer than that assignment.',
    method: 'POST',
    path: `${MARKET}/workers`,
    lambda: 'ingest',
    access: 'firm',
    onlyIfDeclared: true,
    // Not strict, since this route has always ignored a query that it does not know.
    query: z.object({
      partial: z
        .enum(['true', 'false'])
        .optional()
        .describe('Take the good items. Otherwise one bad item refuses all.'),
    }),
    body: reports,
    readBody: readJson,
    status: 202,
    answer,
    problems: ['over-capacity'],
    handle: async (call) => {
      await checkRate(call, 'items', Math.min([call.body].flat().length, LIMITS.arrayLength));
      return call.query.partial === 'true' ? takeGoodOnes(call) : takeAll(call);
    },
  }),
];

async function takeAll(call: Call): Promise<z.infer<typeof answer>> {
  const items = itemsOf(check(reports, call.body));
  const issuesOf = (item: z.output<typeof report>): Issue[] => [
    ...checkTerms(call, item),
    ...checkInside(call.market, item),
  ];
  throwIfAny(
    'invalid-request',
    items.flatMap(({ item, path }) => within(path, issuesOf(item))),
  );
  const full = await fullRoster(call);
  const newcomer = full && items.find(({ item }) => !full.ids.has(item.id));
  if (newcomer) throw overCapacity(call, `${JSON.stringify(newcomer.item.id)}: ${full.refusal}`);
  await queueNewest(
    call,
    items.map(({ item }) => toReport(item)),
  );
  return { queued: items.length };
}

async function takeGoodOnes(call: Call): Promise<z.infer<typeof answer>> {
  const items = check(many(z.unknown()), call.body === undefined ? undefined : [call.body].flat());
  const full = await fullRoster(call);
  const taken: WorkerReport[] = [];
  const faults = items.flatMap((item, index) => {
    const { data, issues } = examine(report, item);
    if (data) issues.push(...checkTerms(call, data));
    const hasNoRoom = data && full && issues.length === 0 && !full.ids.has(data.id);
    if (hasNoRoom) issues.push({ path: ['id'], message: full.refusal });
    if (data && issues.length === 0) {
      issues.push(...checkInside(call.market, data));
      if (issues.length === 0) taken.push(toReport(data));
      // Left out, the worker would go on being offered where it no longer is.
      else if (isElsewhere(call.market, data)) taken.push({ ...toReport(data), outside: true });
    }
    const code = hasNoRoom ? ('over-capacity' as const) : ('invalid-request' as const);
    return issues[0] ? { index, code, detail: describe(issues[0]).slice(0, LIMITS.detailLength) } : [];
  });
  if (taken.length > 0) await queueNewest(call, taken);
  return { queued: items.length - faults.length, refused: faults };
}

function checkTerms(
  { market, at }: Call,
  { unitCost, minPayment, duration, shiftEnds = at, time = at }: z.output<typeof report>,
): Issue[] {
  const { ahead, behind } = LIMITS.clockSeconds;
  const issues = [
    ...checkAmount(market, 'unitCost', unitCost, 'unitCost'),
    ...checkAmount(market, 'minPayment', minPayment),
    ...(shiftEnds > 0 && shiftEnds < at + 365 * DAY
      ? []
      : [{ path: ['shiftEnds'], message: 'must be a time after 1970, and less than a year ahead' }]),
  ];
  if (time <= at + ahead && time >= at - behind && time + duration > at) return issues;
  const [side, most] = time > at ? ['ahead of', ahead] : ['behind', Math.min(behind, duration)];
  const gap = Math.round(Math.abs(time - at));
  const message = `is ${gap} s ${side} our clock, which reads ${toTimestamp(at)}; it may be ${most} s ${side} it${most === duration ? ', as its duration has passed by then' : ''}`;
  return [...issues, { path: ['time'], message }];
}

const toReport = ({ time, ownOnly, ...rest }: z.output<typeof report>): WorkerReport => ({
  ...rest,
  ownOnly: ownOnly || undefined,
  takenAt: time,
});

/** An array has one stamp, so of two updates in it that give no time, the later one counts as the newer. */
function queueNewest(call: Call, all: readonly WorkerReport[]): Promise<void> {
  const { seat, at } = call;
  const newest = new Map<string, WorkerReport>();
  for (const one of all) {
    const other = newest.get(one.id);
    if (!other || (one.takenAt ?? at) >= (other.takenAt ?? at)) newest.set(one.id, one);
  }
  const role = seat.isFirstOwner ? 'inner' : 'outer';
  return enqueue(call, { type: 'workers', partner: seat.id, role, workers: [...newest.values()] });
}
