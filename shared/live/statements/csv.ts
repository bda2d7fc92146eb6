import { stringify } from 'csv-stringify/sync';
import type { Market } from '../../market/config.ts';
import { type Line, lineSchema, type Total, totalSchema } from '../../market/statement.ts';

/** The lines, or the totals where there are no lines. Only an exchange has the last column, `ownerId`. */
export function statementCsv(
  { currency, exchange }: Market,
  totals: readonly Total[],
  lines?: readonly Line[],
): string {
  const columns = Object.keys((lines ? lineSchema : totalSchema).shape).filter((name) => name !== 'ownerId');
  return stringify(
    (lines ?? totals).map((row) => ({ adjustments: 0, adjustmentCents: 0, ...row, currency })),
    {
      header: true,
      columns: [...columns, 'currency', ...(exchange ? ['ownerId'] : [])],
      record_delimiter: 'windows',
      // An id such as =1+1 gets a leading apostrophe, or a spreadsheet would run it. A refund must stay a number.
      escape_formulas: true,
      cast: { number: (value) => ({ value: String(value), escape_formulas: false }) },
    },
  );
}
