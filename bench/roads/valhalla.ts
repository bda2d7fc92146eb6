import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const PACKAGE = '@valhallajs/valhallajs';
export const VALHALLA_NEEDS = `\`npm install --no-save ${PACKAGE}\``;

const require = createRequire(import.meta.url);

/** Builds Valhalla's tiles in `folder`. Gives nothing if it is not installed. */
export function prepareValhalla(extract: string, folder: string) {
  let home: string;
  try {
    home = dirname(require.resolve(PACKAGE));
  } catch {
    return undefined;
  }
  const run = (...args: string[]): string =>
    execFileSync(process.execPath, [join(home, 'bin/valhalla-cli.js'), ...args], { encoding: 'utf8', stdio: 'pipe' });
  const config = JSON.parse(
    run('build_config', '--mjolnir-tile-dir', join(folder, 'tiles'), '--mjolnir-tile-extract', ''),
  );
  config.service_limits.auto.max_matrix_location_pairs = 1e9;
  config.thor.source_to_target_algorithm = 'timedistancematrix';
  config.mjolnir.concurrency = 1;
  config.logging = { type: '' };
  const file = join(folder, 'valhalla.json');
  writeFileSync(file, JSON.stringify(config));
  run('build_tiles', '-c', file, extract);
  const actor = new (require(PACKAGE).Actor)(config);
  return {
    /** Nothing if it finds no way. */
    async route(from, to, options = {}) {
      const query = {
        locations: [from, to],
        costing: 'auto',
        costing_options: { auto: options },
        directions_type: 'none',
      };
      const answer = await actor.route(query).catch((error) => {
        if (error.name !== 'ValhallaError') throw error;
      });
      return answer && { km: answer.trip.summary.length, seconds: answer.trip.summary.time };
    },
    matrix: (sources, targets) => actor.matrix({ sources, targets, costing: 'auto', verbose: false }),
  };
}
