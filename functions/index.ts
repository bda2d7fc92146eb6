import { extname } from 'node:path';
import type { Services } from '../shared/live/services.ts';
import { type FunctionName, functionNames, handlerOf } from '../shared/live/wiring.ts';
import type { Handler } from './lambda.ts';

const factories = new Map<FunctionName, (services: Services) => Handler<unknown, unknown>>();
for (const name of functionNames) {
  const file = new URL(handlerOf(name) + extname(import.meta.url), import.meta.url);
  factories.set(name, (await import(file.href)).createHandler);
}

/** A Lambda's handler, to run in this process. Each call is a cold start. */
export function createHandler(name: FunctionName, services: Services): Handler<unknown, unknown> {
  return factories.get(name)!(services);
}
