import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LayerVersion } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import type { Market } from '../shared/market/config.ts';
import { stagedCode } from './staging.ts';

const FILE_NAME = 'markets.json';

/** Carries the markets to every Lambda. An environment's 4 KB would hold about ten. */
export class MarketsLayer extends Construct {
  readonly layer: LayerVersion;
  /** Where a Lambda finds them. */
  readonly path = `/opt/${FILE_NAME}`;

  constructor(scope: Construct, id: string, { markets }: { readonly markets: readonly Market[] }) {
    super(scope, id);
    const code = stagedCode(this, (folder) => writeFileSync(join(folder, FILE_NAME), JSON.stringify(markets)));
    this.layer = new LayerVersion(this, 'Layer', { code });
  }
}
