import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from './timing.ts';

export interface Peer {
  readonly name: string;
  /** Takes a graph file and a number of seconds, and prints the optimum and the time of each solve. */
  readonly command: readonly [string, ...string[]];
  /** The most tasks times workers that it solves in a few seconds. */
  readonly maxCells: number;
  /** What to install, if it cannot run here. */
  readonly needs?: string;
}

const here = (file: string): string => join(import.meta.dirname, file);
const succeeds = (program: string, ...args: string[]): boolean => spawnSync(program, args).status === 0;

/** Compiles the LEMON driver into `folder`, and finds out which peers can run. */
export function preparePeers(folder: string): Peer[] {
  const lemon = join(folder, 'lemon');
  const hasLemon = succeeds('g++', '-M', here('lemon.cpp'));
  if (hasLemon) execFileSync('g++', ['-O3', '-march=native', '-DNDEBUG', '-o', lemon, here('lemon.cpp')]);
  const scipy = succeeds('python3', '-c', 'import scipy') ? {} : { needs: 'python3-scipy' };
  const munkres = succeeds(process.execPath, '-e', 'require.resolve("munkres")') ? {} : { needs: 'munkres (npm)' };
  return [
    { name: 'LEMON', command: [lemon], maxCells: Infinity, ...(hasLemon ? {} : { needs: 'g++ and liblemon-dev' }) },
    { name: 'SciPy sparse', command: ['python3', here('scipy_solvers.py'), 'sparse'], maxCells: 500_000, ...scipy },
    { name: 'SciPy dense', command: ['python3', here('scipy_solvers.py'), 'dense'], maxCells: 500_000, ...scipy },
    { name: 'munkres', command: [process.execPath, here('munkres.ts')], maxCells: 500_000, ...munkres },
  ];
}

/** The peer's optimum and median time, or nothing if it is still at work after `limit` seconds. */
export function runPeer({ name, command }: Peer, graphFile: string, budget: number, limit: number) {
  const [program, ...args] = command;
  const run = spawnSync(program, [...args, graphFile, String(budget)], {
    encoding: 'utf8',
    timeout: Math.ceil(limit * 1000),
    maxBuffer: Infinity,
  });
  if ((run.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return undefined;
  if (run.status !== 0) throw new Error(`${name} failed: ${run.error?.message ?? run.stderr}`);
  const [optimum, ...times] = run.stdout.trim().split(' ').map(Number);
  return { optimum: optimum!, seconds: median(times) };
}
