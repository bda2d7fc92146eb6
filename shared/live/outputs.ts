import { z } from 'zod';
import { InputError } from '../input-error.ts';
import type { Location } from './services.ts';
import { deploymentFrom, environmentOf } from './store/deployment.ts';
import { FORMAT_VERSION } from './store/format.ts';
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
    Installation: { crossdispatch: 1, formatVersion: FORMAT_VERSION, ...rest, environment: environmentOf(deployment) },
    // Every earlier release must be able to read these, because only its own `audit` can run its batches again.
    ...Object.fromEntries(
      markets.map((market) => [`Market-${market.name}`, { crossdispatch: 1, ...splitMarket(market, 1) }]),
    ),
  };
}

/** The content of a CDK outputs file has, for each stack, its outputs as text. */
export function outputsIn(file: unknown): string[] {
  const stacks = z.record(z.string(), z.record(z.string(), z.string())).safeParse(file).data ?? {};
  return Object.values(stacks).flatMap((stack) => Object.values(stack));
}

function oursAmong(outputs: readonly string[]): Record<string, unknown>[] {
  return outputs.flatMap((text) => (text.startsWith('{"crossdispatch":1,') ? [JSON.parse(text)] : []));
}

/** Whether these are the outputs of a stack that runs this release's format version. */
export function isDeployedIn(outputs: readonly string[]): boolean {
  return oursAmong(outputs).some(({ formatVersion }) => formatVersion === FORMAT_VERSION);
}

/** Reads the content of a CDK outputs file. */
export function installationIn(file: unknown): Installation {
  const outputs = oursAmong(outputsIn(file));
  const found = outputs.flatMap((output) => main.safeParse(output).data ?? []);
  if (found.length !== 1) throw new InputError(`it must describe one installation, and describes ${found.length}`);
  const { environment, ...rest } = found[0]!;
  const markets = readDeployedMarkets(
    outputs.flatMap(({ market, added }) => (market ? { ...market, ...(added as object) } : [])),
  );
  return { ...rest, deployment: deploymentFrom(environment), markets };
}
