import { z } from 'zod';
import type { Terms } from '../../../market/firms.ts';
import { listFirms, termsOf } from '../../partners/seats.ts';
import { partnerId } from '../../store/partner.ts';
import { changePartner } from '../../store/partners.ts';
import { LIMITS } from '../limits.ts';
import { throwIfAny } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

const firms = z.union([z.literal('all'), z.array(partnerId).max(LIMITS.firmsInTerms)], {
  error: `must be "all", or a list of at most ${LIMITS.firmsInTerms} partner ids`,
});
const lendTo = firms.describe('The firms whose tasks your workers may be offered.');
const borrowFrom = firms.describe('The firms whose workers may be offered your tasks.');

const termsSchema = z.object({ lendTo, borrowFrom }).meta({ id: 'Terms' });

type Shown = z.infer<typeof termsSchema>;

const dealing = { path: `${MARKET}/terms`, access: 'member', status: 200, answer: termsSchema } as const;

export const termsRoutes: Route[] = [
  route({
    ...dealing,
    name: 'getTerms',
    summary: 'Read with whom you deal',
    method: 'GET',
    lambda: 'query',
    handle: async ({ partner, market }) => show(termsOf(partner, market.name)),
  }),
  route({
    ...dealing,
    name: 'putTerms',
    summary: 'Set with whom you deal',
    description:
      'A worker is borrowed only where the terms of both firms allow it. A list that you leave out becomes "all". ' +
      'The terms hold from the next batch, and assignments that are open stand.',
    method: 'PUT',
    lambda: 'subscriptions',
    body: z.strictObject({ lendTo: lendTo.default('all'), borrowFrom: borrowFrom.default('all') }),
    handle: putTerms,
  }),
];

const show = ({ lendTo, borrowFrom }: Terms): Shown => ({
  lendTo: lendTo ? [...lendTo] : 'all',
  borrowFrom: borrowFrom ? [...borrowFrom] : 'all',
});

async function putTerms(call: Call<Shown>): Promise<Shown> {
  const { services, market, partner, body } = call;
  await checkNames(call);
  const listed = (ids: Shown['lendTo']): string[] | undefined => (ids === 'all' ? undefined : [...new Set(ids)]);
  const terms = { market: market.name, lendTo: listed(body.lendTo), borrowFrom: listed(body.borrowFrom) };
  await changePartner(services, partner.id, (profile) => ({
    ...profile,
    terms: [...(profile.terms ?? []).filter((other) => other.market !== market.name), terms],
  }));
  return show(terms);
}

/** A misspelt id would end a trade with no sign. A firm that has left may stay in the terms that already name it. */
async function checkNames({ services, market, partner, body }: Call<Shown>): Promise<void> {
  const { lendTo = [], borrowFrom = [] } = termsOf(partner, market.name);
  const known = new Set([...(await listFirms(services, market))!.map(({ id }) => id), ...lendTo, ...borrowFrom]);
  const issues = Object.entries(body).flatMap(([field, ids]) =>
    (ids === 'all' ? [] : ids).flatMap((id, index) =>
      known.has(id) ? [] : { path: [field, index], message: `"${id}" is not a firm of ${market.name}` },
    ),
  );
  throwIfAny('invalid-request', issues);
}
