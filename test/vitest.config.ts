import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = join(import.meta.dirname, '..');

// The tests start Node some hundreds of times, and this halves each start.
process.env.NODE_COMPILE_CACHE ??= join(root, 'node_modules/.cache/node');

/** These replace the SDK's clients or the resolver for a whole process. */
const patching = ['test/shared/live/store/partial-failures.test.ts', 'test/shared/live/webhooks/connecting.test.ts'];

export default defineConfig({
  root,
  test: {
    projects: [
      // Loading the SDK and the CDK again for each file would take a quarter of the run.
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: patching, isolate: false } },
      { extends: true, test: { name: 'alone', include: patching } },
    ],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // One more than two cores, as many tests spend their time waiting for a batch.
    maxWorkers: 3,
    env: {
      AWS_EC2_METADATA_DISABLED: 'true',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
      REDOCLY_TELEMETRY: 'off',
      REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
    },
  },
});
