/** The partner that the smoke test acts as, and the conditions under which it may. */

import { InputError } from '../../shared/input-error.ts';
import type { Installation } from '../../shared/live/outputs.ts';
import { issueKey } from '../../shared/live/partners/keys.ts';
import type { Services } from '../../shared/live/services.ts';
import { readHead } from '../../shared/live/store/head.ts';
import { DEFAULT_RATE_LIMIT, type Partner } from '../../shared/live/store/partner.ts';
import { createPartner, deletePartner, listPartners } from '../../shared/live/store/partners.ts';
import { depthOf } from '../../shared/live/store/queues.ts';
import { readState } from '../../shared/live/store/records.ts';
import { arrivalsQueue } from '../../shared/live/wiring.ts';
import { availableAt, type Entry } from '../../shared/market/entries.ts';

/** Begins the id of the test's partner, which is also the id of its task and of its worker. */
const PREFIX = 'smoke-test-';

/** A sandbox starts with these two, and they are nobody's. */
const SANDBOX_PARTNERS = ['inner', 'outer'];

/** Refuses unless the test has the markets to itself: no partner may use them, and none has left anything there. */
export async function requireUnused(services: Services, installation: Installation, markets: string[]): Promise<void> {
  await requireNoPartners(services, installation, markets);
  for (const market of markets) {
    // The queue first: a message that leaves it is in the state by then.
    const queued = await depthOf(services, arrivalsQueue(market));
    if (queued > 0) throw refusal(market, 'has messages waiting for its next batch');
    const { entries } = await readState(services, (await readHead(services, market)).recordKey);
    if (entries.some((entry) => !entry.id.startsWith(PREFIX) && couldBeMatched(entry, services.clock.now()))) {
      throw refusal(market, 'has tasks or workers in it');
    }
  }
}

export async function requireNoPartners(
  services: Services,
  { endpoints }: Installation,
  markets: string[],
): Promise<void> {
  const isReal = ({ id, role, expiresAt }: Partner): boolean =>
    role !== 'operator' && expiresAt === undefined && !(endpoints && SANDBOX_PARTNERS.includes(id));
  for (const partner of (await listPartners(services)).filter(isReal)) {
    const market = markets.find((name) => partner.markets.includes(name));
    if (market) throw refusal(market, `already has the partner "${partner.id}"`);
  }
}

/** A busy worker counts, and so does its task, because a decline puts both back. */
function couldBeMatched(entry: Entry, now: number): boolean {
  if (entry.kind === 'worker') return availableAt(now, entry) !== undefined;
  return entry.kind === 'task' && (entry.status === 'waiting' || entry.status === 'assigned');
}

function refusal(market: string, reason: string): InputError {
  return new InputError(
    `${market} ${reason}, so a test task could meet a real worker. ` +
      'Use --markets to test only markets that are not in use; "audit" checks one that is.',
  );
}

/**
 * Runs `act` as the inner platform of the one-way markets, which keeps a real one from being added meanwhile, and as one
 * more firm in each exchange. The partner is deleted afterwards.
 * If this process is killed first, the key and the hold on the markets both end at `expiresAt`.
 */
export async function withSmokePartner(
  services: Services,
  { markets, expiresAt }: { markets: string[]; expiresAt: number },
  act: (id: string, key: string) => Promise<void>,
): Promise<void> {
  for (const earlier of await listPartners(services)) {
    if (earlier.expiresAt !== undefined && earlier.expiresAt <= services.clock.now()) {
      await deletePartner(services, earlier.id);
    }
  }
  const id = PREFIX + services.randomBytes(4).toString('hex');
  const { key, stored } = issueKey(services, id);
  const keys = [{ ...stored, expiresAt }];
  const oneWay = markets.filter((name) => !services.markets.get(name)?.exchange);
  const place = { role: 'inner', markets, firstOwnerOf: oneWay.length < markets.length ? oneWay : undefined } as const;
  try {
    await createPartner(services, id, { ...place, rateLimit: DEFAULT_RATE_LIMIT, keys, expiresAt });
    await act(id, key);
  } finally {
    await deletePartner(services, id);
  }
}
