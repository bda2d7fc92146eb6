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

/** Cold-starts every Lambda, and connects each to its trigger. */
export async function startLambdas(services: Services, port = 0): Promise<LocalLambdas> {
  const handlers = new Map(functionNames.map((name) => [name, createHandler(name, services)]));
  function invoke(name: FunctionName, event: unknown = {}): Promise<unknown> {
    const endsAt = Date.now() + functions[name].timeoutSeconds * 1000;
    return handlers.get(name)!(event, {
      functionName: name,
      getRemainingTimeInMillis: () => endsAt - Date.now(),
    } as Context);
  }

  const gateway = await listen(createGateway(invoke), port).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`--port: cannot listen on ${port} (${error.code}). Choose another, or 0 for any free one.`);
  });

  const stopping = new AbortController();
  const running = functionNames.flatMap((name) => {
    const { trigger } = functions[name];
    const call = (event: unknown): Promise<unknown> => invoke(name, event);
    if (trigger.kind === 'schedule') return runSchedule(trigger.everyMinutes, call, stopping.signal);
    if (trigger.kind === 'http') return [];
    return Array.from({ length: DEFAULT_CONCURRENCY }, () => runPoller(services, trigger, call, stopping.signal));
  });

  async function stop(): Promise<void> {
    stopping.abort();
    await gateway.close();
    await Promise.race([Promise.all(running), setTimeout(STOP_MILLISECONDS, undefined, { ref: false })]);
  }
  return { url: gateway.url, invoke, stop };
}
