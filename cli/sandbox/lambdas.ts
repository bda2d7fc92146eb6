import { setTimeout } from 'node:timers/promises';
import type { Context } from 'aws-lambda';
import { createHandler } from '../../functions/index.ts';
import { InputError } from '../../shared/input-error.ts';
import type { Services } from '../../shared/live/services.ts';
import { DEFAULT_CONCURRENCY, type FunctionName, functionNames, functions } from '../../shared/live/wiring.ts';
import { createGateway } from './gateway.ts';
import { listen } from './loopback.ts';
import { runPoller, runSchedule } from './triggers.ts';

export interface LocalLambdas {
  readonly url: string;
  /** Invokes a Lambda out of turn, as its schedule would. */
  invoke(name: FunctionName, event?: unknown): Promise<unknown>;
  stop(): Promise<void>;
}

/** Time for a poll to end and for most invocations to finish. One that takes longer is abandoned, like a crash. */
const STOP_MILLISECONDS = 2500;

/** Most of a busy market's work. */
export const BATCH_LAMBDAS: readonly FunctionName[] = ['assignment', 'results', 'webhooks', 'webhook-retries'];

/** Cold-starts every Lambda, and connects each to its trigger, but for those that run `elsewhere`. */
export async function startLambdas(
  services: Services,
  port = 0,
  elsewhere: readonly FunctionName[] = [],
): Promise<LocalLambdas> {
  const invoke = invokerFor(services);
  const gateway = await listen(createGateway(invoke), port).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`--port: cannot listen on ${port} (${error.code}). Choose another, or 0 for any free one.`);
  });

  const stopping = new AbortController();
  const here = functionNames.filter((name) => !elsewhere.includes(name));
  const running = runTriggers(services, here, invoke, stopping.signal);

  async function stop(): Promise<void> {
    stopping.abort();
    await gateway.close();
    await Promise.race([running, setTimeout(STOP_MILLISECONDS, undefined, { ref: false })]);
  }
  return { url: gateway.url, invoke, stop };
}

export function invokerFor(services: Services): LocalLambdas['invoke'] {
  const handlers = new Map(functionNames.map((name) => [name, createHandler(name, services)]));
  return (name, event = {}) => {
    const endsAt = Date.now() + functions[name].timeoutSeconds * 1000;
    return handlers.get(name)!(event, {
      functionName: name,
      getRemainingTimeInMillis: () => endsAt - Date.now(),
    } as Context);
  };
}

export async function runTriggers(
  services: Services,
  names: readonly FunctionName[],
  invoke: LocalLambdas['invoke'],
  signal: AbortSignal,
): Promise<void> {
  const running = names.flatMap((name) => {
    const { trigger } = functions[name];
    const call = (event: unknown): Promise<unknown> => invoke(name, event);
    if (trigger.kind === 'schedule') return runSchedule(trigger.everyMinutes, call, signal);
    if (trigger.kind === 'http') return [];
    return Array.from({ length: DEFAULT_CONCURRENCY }, () => runPoller(services, trigger, call, signal));
  });
  await Promise.all(running);
}
