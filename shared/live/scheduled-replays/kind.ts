import type { ReplayAlgorithm } from '../../study/replay/replay.ts';
import type { Subject } from '../../study/report/study.ts';
import type { Services } from '../services.ts';
import type { Day } from './day-work.ts';
import type { ReplayOptions } from './options.ts';

/** What differs between a replay of a fleet and one of workers who appear once. `Input` and `Run` are stored as JSON. */
export interface ReplayKind<Input extends object = object, Run extends object = object> {
  /** What `sizeOf` counts. */
  readonly things: string;
  read(services: Services, day: Day): Promise<Input>;
  sizeOf(input: Input): number;
  run(input: Input, algorithm: ReplayAlgorithm, options: ReplayOptions): Run;
  /**
   * What `replay` would print with `--json`, and write with `--report`. The page's code is imported only then, as the
   * chart library is slow to load, and a sandbox should not wait for it.
   */
  report(
    input: Input,
    runs: readonly Run[],
    subject: Subject,
    options: ReplayOptions,
  ): Promise<{ document: object; page: string }>;
}
