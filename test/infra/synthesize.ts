import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const ROOT = join(import.meta.dirname, '../..');

export const cdkJson = JSON.parse(readFileSync(join(ROOT, 'cdk.json'), 'utf8'));

/** Runs the app of cdk.json into `folder`, with some of its context replaced. It rejects if a validation fails. */
export async function synthesize(folder, context = {}, checkout = ROOT) {
  const env = { CDK_OUTDIR: folder, CDK_CONTEXT_JSON: JSON.stringify({ ...cdkJson.context, ...context }) };
  await promisify(execFile)(process.execPath, ['infra/app.ts'], { cwd: checkout, env });
  const text = readFileSync(join(folder, 'Crossdispatch.template.json'), 'utf8');
  const assets = JSON.parse(readFileSync(join(folder, 'Crossdispatch.assets.json'), 'utf8')).files;
  return {
    text,
    report: JSON.parse(readFileSync(join(folder, 'validation-report.json'), 'utf8')),
    template: JSON.parse(text),
    /** What the CDK would zip and upload under this key. */
    assetFolder: ({ S3Key }) => join(folder, assets[S3Key.replace('.zip', '')].source.path),
  };
}
