/** A long statement comes in pages. These read it whole, so that nobody pays by its first page. */
import { LIMITS } from '../shared/live/api/limits.ts';
import type { Routes, Statement } from './api.ts';
import { type Listing, listing } from './listing.ts';
import type { Reply } from './transport.ts';

/** The method that is called decides the format. */
export type StatementQuery = Omit<Routes['getStatement']['query'], 'format'>;
export type StatementLine = NonNullable<Statement['lines']>[number];

type ReadPage = (query: StatementQuery) => Promise<Reply>;

/** A one-way market answers in pages only when it is given a limit. */
const pageAt = (query: StatementQuery | undefined, cursor = query?.cursor): StatementQuery => ({
  ...query,
  limit: query?.limit ?? LIMITS.statementLines,
  cursor,
});

export function statementLines(read: ReadPage, query?: StatementQuery): Listing<StatementLine, Statement> {
  return listing(
    async (cursor) => (await read(pageAt(query, cursor))).content as Statement,
    ({ lines = [] }) => lines,
  );
}

export async function wholeStatement(read: ReadPage, query?: StatementQuery): Promise<Statement> {
  const pages: Statement[] = [];
  for await (const page of statementLines(read, query).pages()) pages.push(page);
  const { hasMore: _hasMore, cursor: _cursor, ...last } = pages.at(-1)!;
  return { ...last, ...(last.lines && { lines: pages.flatMap(({ lines = [] }) => lines) }) };
}

export async function wholeCsv(read: ReadPage, query?: StatementQuery): Promise<{ csv: string; final: boolean }> {
  let csv = '';
  for (let cursor: string | undefined; ; ) {
    const { content, headers } = await read(pageAt(query, cursor));
    const page = content as string;
    // Every page begins with the names of the columns.
    csv += cursor ? page.slice(page.indexOf('\n') + 1) : page;
    cursor = headers.get('statement-cursor') ?? undefined;
    if (!cursor) return { csv, final: headers.get('statement-final') === 'true' };
  }
}
