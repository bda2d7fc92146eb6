import { z } from 'zod';
import { isHost, postsTasks } from '../../../market/firms.ts';
import { balanceSchema, balancesOf, lineSchema, type Total, totalSchema, totalsOf } from '../../../market/statement.ts';
import { DAY, toTimestamp } from '../../../market/time.ts';
import { hasWoundDown } from '../../batches/removed-markets.ts';
import { statementCsv } from '../../statements/csv.ts';
import { type Place, readPage } from '../../statements/lines.ts';
import { type Scope, scopeFor } from '../../statements/scope.ts';
import { readHead } from '../../store/head.ts';
import type { Period } from '../../store/ledger.ts';
import { partsOf } from '../../store/running-totals.ts';
import { LIMITS } from '../limits.ts';
import { ownerIdsFor } from '../owners.ts';
import { cursorOf, toCursor } from '../pages.ts';
import { Problem, problemWith } from '../problem.ts';
import { checkRate, countUse } from '../rates.ts';
import { type Call, MARKET, type Route, route, Text } from '../route.ts';

const DEFAULT_DAYS = 31;
/** Leaves time to say so before the gateway gives up. */
const MOST_SECONDS = 20;

const IN_PAGES = `To read it in pages, add limit=${LIMITS.statementLines} and follow the cursor.`;

const TIME_RULE = 'A date (midnight UTC), an RFC 3339 time with its offset, or epoch seconds';
const rfc3339 = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

const time = z.string().transform((text, context) => {
  if (/^\d{1,11}(\.\d+)?$/.test(text) && !/^(19|20)\d{2}(\d{4})?$/.test(text)) return Number(text);
  // An offset's plus sign arrives as a space unless it was encoded.
  const written = text.toUpperCase().replace(/ (\d\d:\d\d)$/, '+$1');
  if (rfc3339.safeParse(written).success) return Math.max(0, Date.parse(written) / 1000);
  context.addIssue(`not a time. ${TIME_RULE}.`);
  return z.NEVER;
});

const querySchema = z.strictObject({
  from: time.optional().describe(`${TIME_RULE}; included. Default: ${DEFAULT_DAYS} days before \`to\`.`),
  to: time.optional().describe(`${TIME_RULE}; not included. Default: now.`),
  partner: z
    .string()
    .optional()
    .describe('Only what is owed to or by this partner. An outer partner may name only itself.'),
  detail: z.enum(['lines', 'totals']).default('lines').describe('`totals` leaves the lines out.'),
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .max(LIMITS.statementLines)
    .optional()
    .describe(
      `Lines in a page. An exchange answers in pages of ${LIMITS.statementLines} by default. ` +
        'A one-way market answers in pages only if you give this, and otherwise refuses a longer period.',
    ),
  cursor: cursorOf(/^([\d.]{1,30}):([\d.]{1,30}):([01]):([\d.]{1,30}):(\d{1,9}):(.{0,32})$/)
    .refine((parts) => parts.slice(0, -1).every((part) => Number(part) < 1e12), 'not a cursor that this list gave you')
    .optional()
    .describe('From the last page. It holds the period and the partner, so those need not be sent again.'),
  format: z.enum(['json', 'csv']).optional().describe('Default: CSV if the Accept header asks for it, or else JSON.'),
});

type StatementCall = Call<unknown, z.output<typeof querySchema>>;

const statementSchema = z
  .object({
    market: z.string(),
    currency: z.string(),
    from: z.iso.datetime(),
    to: z.iso.datetime(),
    final: z.boolean().describe('Everything up to `to` is in, so the statement will not change.'),
    totals: z.array(totalSchema).describe('What each owner owes each lender, for the whole period on every page.'),
    balances: z
      .array(balanceSchema)
      .optional()
      .describe(
        'In an exchange, what each other firm owes you for the whole period. It is negative where you owe. ' +
          'The host gets what each firm is owed by all the others, or the balances of the `partner` that it names.',
      ),
    lines: z.array(lineSchema).optional(),
    hasMore: z.boolean().optional().describe('Present if the lines come in pages.'),
    cursor: z.string().optional().describe('For the next page. A CSV page has it in its `Statement-Cursor` header.'),
  })
  .meta({ id: 'Statement' });

export const statementRoutes: Route[] = [
  route({
    name: 'getStatement',
    summary: 'Read what is owed to whom',
    description:
      "One line for each `assignment.completed` or `assignment.adjusted` event of a borrowed worker, by the event's timestamp.",
    method: 'GET',
    path: `${MARKET}/statements`,
    lambda: 'query',
    access: 'partner',
    query: querySchema,
    status: 200,
    answer: statementSchema,
    alsoAnswers: 'text/csv',
    problems: ['period-too-long'],
    handle: getStatement,
  }),
];

/** What the first page settles for all the others. */
interface Request extends Period {
  readonly final: boolean;
  readonly partner?: string;
  readonly start: Place;
}

async function getStatement(call: StatementCall): Promise<z.infer<typeof statementSchema> | Text> {
  const { services, market, seat, query, headers } = call;
  await checkRate(call, 'reads', 0);
  const request = query.cursor ? fromCursor(query.cursor) : await firstRequest(call);
  const { from, to, final, partner, start } = request;
  if (!postsTasks(seat) && !isHost(seat) && (partner ?? seat.id) !== seat.id)
    throw new Problem('forbidden', 'You may read only your own statement.');
  const scope = scopeFor(seat, partner, (await ownerIdsFor(call, [{}]))({}));
  // A program that was written before there were pages would take the first of them for the whole.
  const isPaged = query.detail === 'lines' && (market.exchange || (query.limit ?? query.cursor) !== undefined);

  const sums = await sumPeriod(call, request, scope);
  if (query.detail === 'lines' && !isPaged) requireOneAnswer(sums);
  const room = { lines: query.limit ?? LIMITS.statementLines, bytes: LIMITS.answerBytes - 400 * sums.length };
  const page = query.detail === 'lines' ? await readPage(services, market.name, sums, request, start, room) : undefined;
  const lines = page?.lines.map(scope.named);
  await countUse(call, 'reads', lines?.length ?? 0);
  if (page?.next && !isPaged)
    throw new Problem('period-too-long', `The period's lines are too large for one answer. ${IN_PAGES}`);
  const cursor = page?.next && toCursor([from, to, +final, page.next.time, page.next.skip, partner].join(':'));
  // Lines may have been written since the sums were read, and a statement in one answer must add up.
  const totals = totalsOf(lines && !cursor && !query.cursor ? lines : sums.map(scope.named));

  const wantsCsv = weightOf('text/csv', headers.accept) > weightOf('application/json', headers.accept);
  if (query.format ? query.format === 'csv' : wantsCsv) {
    return new Text(statementCsv(market, totals, lines), {
      'content-type': 'text/csv; charset=utf-8',
      'statement-final': String(final),
      ...(cursor && {
        'statement-cursor': cursor,
        link: `<?format=csv&limit=${room.lines}&cursor=${cursor}>; rel="next"`,
      }),
    });
  }
  return {
    market: market.name,
    currency: market.currency,
    from: toTimestamp(from),
    to: toTimestamp(to),
    final,
    totals,
    balances: market.exchange ? balancesOf(totals, scope.side) : undefined,
    lines,
    ...(isPaged && { hasMore: cursor !== undefined, cursor }),
  };
}

async function firstRequest({ services, market, query, at }: StatementCall): Promise<Request> {
  const { to = at, from = Math.max(0, to - DEFAULT_DAYS * DAY), partner } = query;
  if (from >= to)
    throw problemWith('invalid-request', [
      { path: ['from'], message: `must be before \`to\`, which is ${toTimestamp(to)}` },
    ]);
  // Read before the ledger, so that it cannot vouch for lines written after we looked.
  const head = await readHead(services, market.name);
  const final = to <= (hasWoundDown(market, head) ? at : head.settledAt);
  return { from, to, final, partner, start: { time: from, skip: 0 } };
}

function fromCursor(parts: readonly string[]): Request {
  const [from, to, final, time, skip] = parts.map(Number) as [number, number, number, number, number];
  return {
    from,
    to,
    final: final === 1,
    partner: parts.at(-1) || undefined,
    start: { time: Math.min(time, to), skip },
  };
}

async function sumPeriod(call: StatementCall, period: Period, scope: Scope): Promise<Total[]> {
  const { services, market, at } = call;
  let totals: Total[] = [];
  for await (const batch of partsOf(services, market.name, period)) {
    await countUse(call, 'reads', 1);
    totals = totalsOf([...totals, ...batch.filter(scope.has)]);
    if (services.clock.now() - at > MOST_SECONDS) {
      throw new Problem('period-too-long', `The period takes over ${MOST_SECONDS} s to add up. Ask for it in parts.`);
    }
  }
  return totals;
}

function requireOneAnswer(totals: readonly Total[]): void {
  const count = totals.reduce((sum, { assignments, adjustments = 0 }) => sum + assignments + adjustments, 0);
  if (count <= LIMITS.statementLines) return;
  const detail = `The period has over ${LIMITS.statementLines} lines. Ask for a shorter one, or for detail=totals.`;
  throw new Problem('period-too-long', `${detail} ${IN_PAGES}`);
}

/** How much an Accept header wants a type that it names: its `q`, or 0. */
function weightOf(type: string, accept = ''): number {
  const range = accept
    .toLowerCase()
    .split(',')
    .find((part) => part.split(';')[0]!.trim() === type);
  return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
}
