import { chmodSync, copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Stage } from 'aws-cdk-lib';
import { Code } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';

/**
 * The files that `fill` puts in a folder, as code that Lambda can read. A zip keeps its files' modes, which under
 * `umask 077` admit only their owner, and the CDK's hash ignores them (aws/aws-cdk#8233).
 */
export function stagedCode(scope: Construct, fill: (folder: string) => void): Code {
  const folder = join(Stage.of(scope)!.outdir, `staged.${scope.node.addr}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  fill(folder);
  for (const file of readdirSync(folder)) chmodSync(join(folder, file), 0o644);
  return Code.fromAsset(folder);
}

export const copyOf =
  (source: string) =>
  (folder: string): void => {
    for (const file of readdirSync(source)) copyFileSync(join(source, file), join(folder, file));
  };
