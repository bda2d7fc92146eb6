/** Amounts are the partner API's own statement, so the console cannot disagree with it. */
import type { Figures } from '../../shared/live/console-data/figures.ts';
import type { Balance, Total } from '../../shared/market/statement.ts';
import type { Desk } from '../desk.ts';
import type { Period } from '../periods.ts';
import { Refusal, type Service, TooFast } from '../service.ts';

export interface Accounts {
  readonly final: boolean;
  readonly totals: readonly Total[];
  /** What each other firm owes the viewer. For the host, what all the others owe each firm. */
  readonly balances: readonly Balance[];
  readonly offers: Figures['offers'];
}

export async function readAccounts({ service, viewer }: Desk, period: Period): Promise<Accounts> {
  const [statement, { offers }] = await Promise.all([
    service.api<Pick<Accounts, 'final' | 'totals'> & Partial<Accounts>>('/statements', { ...period, detail: 'totals' }),
    service.own<Figures>('/figures', period),
  ]);
  const totals = statement.totals.map((total) => ({ ownerId: viewer.inner, ...total }));
  return { final: statement.final, totals, balances: statement.balances ?? oneWayBalances(viewer, totals), offers };
}

/** A one-way market's statement has no balances, since its inner platform only owes. */
function oneWayBalances({ isHost, inner = '' }: Desk['viewer'], totals: readonly Total[]): Balance[] {
  const lenders = totals.map(({ partnerId, totalCents }) => ({
    partnerId,
    netCents: isHost ? totalCents : -totalCents,
  }));
  const owed = totals.reduce((sum, { totalCents }) => sum + totalCents, 0);
  return isHost ? [...lenders, { partnerId: inner, netCents: -owed }] : lenders;
}

/** A partner's statement lines. A period with too many for one answer is read in halves, at the pace allowed. */
export async function readCsv(service: Service, partner: string, { from, to }: Period): Promise<string> {
  try {
    return await service.csv('/statements', { partner, from, to });
  } catch (error) {
    if (error instanceof TooFast) {
      await new Promise((resolve) => setTimeout(resolve, error.retrySeconds * 1000));
      return readCsv(service, partner, { from, to });
    }
    if (!(error instanceof Refusal && error.code === 'period-too-long') || to - from < 2) throw error;
    const middle = Math.floor((from + to) / 2);
    const first = await readCsv(service, partner, { from, to: middle });
    const second = await readCsv(service, partner, { from: middle, to });
    return first + second.slice(second.indexOf('\n') + 1);
  }
}
