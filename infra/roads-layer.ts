import { copyFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Annotations } from 'aws-cdk-lib';
import { LayerVersion } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { InputError } from '../shared/input-error.ts';
import type { Market } from '../shared/market/config.ts';
import { readRoadsFile, warningOnCover } from '../shared/roads-file.ts';
import { stagedCode } from './staging.ts';

/** A Lambda and its layers may take 250 MB together. This leaves room for the code. */
const MOST_BYTES = 240_000_000;

/** Checks the markets' maps, and carries them to the Lambdas that need them. Markets that share a map share its file. */
export class RoadsLayer extends Construct {
  /** Absent if no market has roads. */
  readonly layer?: LayerVersion;
  readonly folder = '/opt/';
  /** The markets, with each `roads` as the name of its file in that folder. */
  readonly markets: readonly Market[];
  readonly #sources = new Map<string, string>();

  constructor(scope: Construct, id: string, { markets }: { readonly markets: readonly Market[] }) {
    super(scope, id);
    this.markets = markets.map((market) =>
      market.roads ? { ...market, roads: this.#add(market, market.roads) } : market,
    );
    if (this.#sources.size === 0) return;
    checkTotal([...this.#sources.values()].reduce((sum, path) => sum + statSync(path).size, 0));
    const code = stagedCode(this, (folder) => {
      for (const [name, path] of this.#sources) copyFileSync(path, join(folder, name));
    });
    this.layer = new LayerVersion(this, 'Layer', { code });
  }

  #add({ name, area }: Market, path: string): string {
    try {
      const roads = readRoadsFile(path);
      const warning = warningOnCover(path, roads, area);
      if (warning) Annotations.of(this).addWarningV2(`crossdispatch:roads:${name}`, `The market ${name}: ${warning}`);
      this.#sources.set(`${roads.id}.roads`, path);
      return `${roads.id}.roads`;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`the roads of ${name}: ${error.message}`) : error;
    }
  }
}

export function checkTotal(bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new InputError(
    `the markets' maps take ${Math.ceil(bytes / 1e6)} MB together, and a Lambda holds ${MOST_BYTES / 1e6} MB of them. ` +
      'Cut them with `roads build --area`, or move markets to another stack.',
  );
}
