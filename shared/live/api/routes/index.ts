import { type Cacheable, cacheable } from '../../console-data/cacheable.ts';
import { openApiDocument } from '../openapi.ts';
import { type Route, route } from '../route.ts';
import { adjustmentRoutes } from './adjustments.ts';
import { answerArrayRoutes } from './answer-arrays.ts';
import { answerRoutes } from './answers.ts';
import { assignmentRoutes } from './assignments.ts';
import { consoleRoutes } from './console.ts';
import { editTaskRoutes } from './edit-task.ts';
import { eventRoutes } from './events.ts';
import { marketRoutes } from './market.ts';
import { openTaskRoutes } from './open-tasks.ts';
import { postTaskRoutes } from './post-tasks.ts';
import { quoteRoutes } from './quotes.ts';
import { reportRoutes } from './reports.ts';
import { statementRoutes } from './statements.ts';
import { taskRoutes } from './tasks.ts';
import { termsRoutes } from './terms.ts';
import { webhookRoutes } from './webhook.ts';
import { workerRoutes } from './workers.ts';

/** It is made when first asked for, since most copies of the Lambda never are. */
let document: Cacheable | undefined;

/** Every route, for the stack and the sandbox both. */
export const routes: readonly Route[] = [
  ...marketRoutes,
  ...quoteRoutes,
  ...postTaskRoutes,
  ...openTaskRoutes,
  ...taskRoutes,
  ...editTaskRoutes,
  ...reportRoutes,
  ...workerRoutes,
  ...assignmentRoutes,
  ...answerRoutes,
  ...answerArrayRoutes,
  ...adjustmentRoutes,
  ...termsRoutes,
  ...eventRoutes,
  ...statementRoutes,
  ...webhookRoutes,
  ...consoleRoutes,
  route({
    name: 'getOpenApi',
    summary: 'Describe the API',
    method: 'GET',
    path: '/v1/openapi.json',
    lambda: 'pages',
    access: 'public',
    status: 200,
    handle: async ({ headers }) => {
      document ??= cacheable(JSON.stringify(openApiDocument(routes)), {
        'content-type': 'application/json',
        'cache-control': 'public, max-age=300',
      });
      return document(headers);
    },
  }),
];

/** Answers requests that fit no route, so that they too get a problem document. */
export const FALLBACK_LAMBDA: Route['lambda'] = 'pages';
