/** `npm run build`: compiles the package into dist/, and bundles the Lambdas so that a CDK app need not. */
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { functionNames, handlerOf } from '../shared/live/wiring.ts';
import { buildConsole } from './build-console.ts';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');

function compile(): void {
  // `npm run typecheck` does the checking.
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '--noCheck'], {
    cwd: root,
    stdio: 'inherit',
  });
  chmodSync(join(dist, 'cli/bin.js'), 0o755);
}

/** All that is in a handler's folder under dist/bundles is deployed with it. */
async function bundle(handler: string): Promise<void> {
  const entry = `
    import { createHandler } from './functions/${handler}.ts';
    import { servicesFrom } from './shared/live/services.ts';
    export const handler = createHandler(servicesFrom(process.env));`;
  await build({
    stdin: { contents: entry, resolveDir: root },
    absWorkingDir: root,
    outfile: join(dist, 'bundles', handler, 'index.mjs'),
    // The SDK is bundled too, so that AWS runs the version that was tested.
    bundle: true,
    platform: 'node',
    target: 'node24',
    format: 'esm',
    // The SDK's ES modules can be pruned, and its CommonJS ones cannot.
    mainFields: ['module', 'main'],
    // For dependencies that come only as CommonJS, and require Node's own modules.
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    // Names and lines stay, so that a logged stack trace can be read without a source map.
    minifySyntax: true,
    logLevel: 'warning',
  });
}

rmSync(dist, { recursive: true, force: true });
compile();
// Before the Lambdas, because the API's bundle takes the page in.
await buildConsole();
await Promise.all([...new Set(functionNames.map(handlerOf))].map(bundle));
