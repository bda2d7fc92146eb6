import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import { type Line, lineSchema, type Total, totalSchema, totalsOf } from '../../../market/statement.ts';
import { DAY, toTimestamp } from '../../../market/time.ts';
import { hasWoundDown } from '../../batches/removed-markets.ts';
import { readHead } from '../../store/head.ts';
import { type Period, readLines } from '../../store/ledger.ts';
import { partsOf } from '../../store/running-totals.ts';
import { LIMITS } from '../limits.ts';
import { Problem, problemWith } from '../problem.ts';
import { checkRate, countUse } from '../rates.ts';
import { type Call, MARKET, type Route, route, Text } from '../route.ts';

const DEFAULT_DAYS = 31;
/** Leaves time to say so before the gateway gives up. */
const MOST_SECONDS = 20;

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
  partner: z.string().optional().describe('Only this partner. An outer partner always gets only itself.'),
  detail: z.enum(['lines', 'totals']).default('lines').describe(`At most ${LIMITS.statementLines} lines are listed.`),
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
    totals: z.array(totalSchema).describe('What the inner platform owes each partner.'),
    lines: z.array(lineSchema).optional(),
  })
  .meta({ id: 'Statement' });

export const statementRoutes: Route[] = [
  route({
    name: 'getStatement',
    summary: 'Read what is owed to whom',
    description:
      "One line for each `assignment.completed` or `assignment.adjusted` event of an outer worker, by the event's timestamp.",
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

async function getStatement(call: StatementCall): Promise<z.infer<typeof statementSchema> | Text> {
  const { services, market, query, headers, at } = call;
  const { to = at, from = Math.max(0, to - DEFAULT_DAYS * DAY) } = query;
  if (from >= to)
    throw problemWith('invalid-request', [
      { path: ['from'], message: `must be before \`to\`, which is ${toTimestamp(to)}` },
    ]);

  await checkRate(call, 'reads', 0);
  // Read before the ledger, so that it cannot vouch for lines written after we looked.
  const head = await readHead(services, market.name);
  const final = to <= (hasWoundDown(market, head) ? at : head.settledAt);
  const sums = await sumPeriod(call, { from, to });
  const lines = query.detail === 'lines' ? await listLines(call, { from, to }, sums) : undefined;
  await countUse(call, 'reads', lines?.length ?? 0);
  if (Buffer.byteLength(JSON.stringify(JSON.stringify(lines ?? []))) > LIMITS.answerBytes) {
    throw new Problem('period-too-long', "The period's lines are too large for one answer. Ask for it in parts.");
  }
  const totals = lines ? totalsOf(lines) : sums;

  const format =
    query.format ??
    (weightOf('text/csv', headers.accept) > weightOf('application/json', headers.accept) ? 'csv' : 'json');
  if (format === 'csv') return toCsv(lines ?? totals, lines ? lineSchema : totalSchema, market.currency, final);
  return {
    market: market.name,
    currency: market.currency,
    from: toTimestamp(from),
    to: toTimestamp(to),
    final,
    totals,
    lines,
  };
}

async function sumPeriod(call: StatementCall, period: Period): Promise<Total[]> {
  const { services, market, partner, query, at } = call;
  const only = query.partner ?? (partner.role === 'outer' ? partner.id : undefined);
  if (partner.role === 'outer' && only !== partner.id)
    throw new Problem('forbidden', 'You may read only your own statement.');
  let totals: Total[] = [];
  for await (const batch of partsOf(services, market.name, period)) {
    await countUse(call, 'reads', 1);
    totals = totalsOf([...totals, ...batch.filter(({ partnerId }) => only === undefined || partnerId === only)]);
    if (
      query.detail === 'lines' &&
      totals.reduce((sum, { assignments, adjustments = 0 }) => sum + assignments + adjustments, 0) >
        LIMITS.statementLines
    ) {
      const detail = `The period has over ${LIMITS.statementLines} lines. Ask for a shorter one, or for detail=totals.`;
      throw new Problem('period-too-long', detail);
    }
    if (services.clock.now() - at > MOST_SECONDS) {
      throw new Problem('period-too-long', `The period takes over ${MOST_SECONDS} s to add up. Ask for it in parts.`);
    }
  }
  return totals;
}

async function listLines(
  { services, market }: StatementCall,
  period: Period,
  totals: readonly Total[],
): Promise<Line[]> {
  const byPartner = totals.map(async ({ partnerId }) => {
    const lines: Line[] = [];
    for await (const { content } of readLines(services, market.name, partnerId, period)) lines.push(...content);
    return lines;
  });
  return (await Promise.all(byPartner)).flat().sort((a, b) => Date.parse(a.completedAt) - Date.parse(b.completedAt));
}

/** How much an Accept header wants a type that it names: its `q`, or 0. */
function weightOf(type: string, accept = ''): number {
  const range = accept
    .toLowerCase()
    .split(',')
    .find((part) => part.split(';')[0]!.trim() === type);
  return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
}

function toCsv(rows: Line[] | Total[], { shape }: z.ZodObject, currency: string, final: boolean): Text {
  const csv = stringify(
    rows.map((row) => ({ adjustments: 0, adjustmentCents: 0, ...row, currency })),
    {
      header: true,
      columns: [...Object.keys(shape), 'currency'],
      record_delimiter: 'windows',
      // An id such as =1+1 gets a leading apostrophe, or a spreadsheet would run it. A refund must stay a number.
      escape_formulas: true,
      cast: { number: (value) => ({ value: String(value), escape_formulas: false }) },
    },
  );
  return new Text(csv, { 'content-type': 'text/csv; charset=utf-8', 'statement-final': String(final) });
}
