import pMap from 'p-map';
import { z } from 'zod';
import { PARALLEL_CALLS } from '../../store/table.ts';
import { enqueue } from '../enqueue.ts';
import { id, many, queued, reason, refused } from '../fields.ts';
import { Problem } from '../problem.ts';
import { checkRate } from '../rates.ts';
import { MARKET, type Route, route } from '../route.ts';
import { type Admitted, acceptance, admitAnswer, completion } from './answers.ts';

const item = z
  .discriminatedUnion('action', [
    acceptance.unwrap().extend({ assignmentId: id, action: z.literal('accept') }),
    z.strictObject({ assignmentId: id, action: z.enum(['decline', 'arrive', 'pickup', 'reassign']) }),
    completion.unwrap().extend({ assignmentId: id, action: z.literal('complete') }),
    z.strictObject({ assignmentId: id, action: z.literal('fail'), reason }),
  ])
  .meta({ id: 'Answer' });

export const answerArrayRoutes: Route[] = [
  route({
    name: 'postAnswers',
    summary: 'Answer many assignments',
    description:
      'Each item does what the route of its action does, in order, and counts as one request. ' +
      'One that would be a 403, a 404 or a 409 there is listed in `refused`, and the others are taken.',
    method: 'POST',
    path: `${MARKET}/answers`,
    lambda: 'ingest',
    access: 'firm',
    body: many(item),
    status: 202,
    answer: queued.extend({ refused }).meta({ id: 'QueuedAnswers' }),
    handle: async (call) => {
      await checkRate(call, 'requests', call.body.length, 1);
      const admit = ({ assignmentId, action, ...said }: z.output<typeof item>): Promise<Admitted | Problem> =>
        admitAnswer({ ...call, id: assignmentId }, action, said).catch((error: unknown) => {
          if (error instanceof Problem) return error;
          throw error;
        });
      const results = await pMap(call.body, admit, { concurrency: PARALLEL_CALLS });
      const taken = results.flatMap((result) => (result instanceof Problem ? [] : result));
      if (taken.length > 0) await enqueue(call, { type: 'answers', answers: taken.map(({ content }) => content) });
      return {
        queued: taken.length,
        known: taken.flatMap(({ known }) => known),
        refused: results.flatMap((result, index) =>
          result instanceof Problem ? { index, code: result.document.code, detail: result.message } : [],
        ),
      };
    },
  }),
];
