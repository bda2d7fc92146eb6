import { LayerVersion } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { MARKETS_FILE, writeMarketsFiles } from '../shared/live/upgrade/markets-files.ts';
import type { Market } from '../shared/market/config.ts';
import { stagedCode } from './staging.ts';

/** Carries the markets to every Lambda. An environment's 4 KB would hold about ten. */
export class MarketsLayer extends Construct {
  readonly layer: LayerVersion;
  /** Where a Lambda finds them. */
  readonly path = `/opt/${MARKETS_FILE}`;

  constructor(scope: Construct, id: string, { markets }: { readonly markets: readonly Market[] }) {
    super(scope, id);
    const code = stagedCode(this, (folder) => writeMarketsFiles(folder, markets));
    this.layer = new LayerVersion(this, 'Layer', { code });
  }
}
