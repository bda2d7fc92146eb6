import { z } from 'zod';
import { InputError } from '../input-error.ts';
import type { Location } from './services.ts';
import { deploymentFrom, environmentOf } from './store/deployment.ts';
import { readDeployedMarkets, splitMarket } from './store/market-settings.ts';

/** What an operator's commands need to find an installation. `cdk deploy` and the sandbox write it to a file. */
export interface Installation extends Location {
  readonly url: string;
}

const endpoints = z.object({ dynamo: z.url(), sqsAndS3: z.url(), eventBridge: z.url() }).optional();
const main = z.object({ url: z.url(), region: z.string(), environment: z.record(z.string(), z.string()), endpoints });

/** The stack's outputs by name. Each value is JSON that says what it is, because CDK decorates the names. */
export function outputsOf({ deployment, markets, ...rest }: Installation): Record<string, object> {
  return {
    Installation: { crossdispatch: 1, ...rest, environment: environmentOf(deployment) },
    ...Object.fromEntries(
      markets.map((market) => [`Market-${market.name}`, { crossdispatch: 1, ...splitMarket(market) }]),
    ),
  };
}

/** Reads the content of a CDK outputs file: for each stack, its outputs as text. */
export function installationIn(file: unknown): Installation {
  const stacks = z.record(z.string(), z.record(z.string(), z.string())).safeParse(file).data ?? {};
  const outputs = Object.values(stacks)
    .flatMap((stack) => Object.values(stack))
    .flatMap((text): Record<string, unknown>[] => (text.startsWith('{"crossdispatch":1,') ? [JSON.parse(text)] : []));
  const found = outputs.flatMap((output) => main.safeParse(output).data ?? []);
  if (found.length !== 1) throw new InputError(`it must describe one installation, and describes ${found.length}`);
  const { environment, ...rest } = found[0]!;
  const markets = readDeployedMarkets(
    outputs.flatMap(({ market, added }) => (market ? { ...market, ...(added as object) } : [])),
  );
  return { ...rest, deployment: deploymentFrom(environment), markets };
}
