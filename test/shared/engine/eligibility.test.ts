import { expect, it } from 'vitest';
import { borrowingIn, isBorrowed } from '../../../shared/engine/eligibility.ts';

it('tells a borrowed worker by its index just as by its object', () => {
  const tasks = [undefined, 'a', 'b', 'a'].map((platform) => ({ platform }));
  const workers = ['inner', 'outer'].flatMap((kind) =>
    [undefined, 'a', 'b', 'c'].map((platform) => ({ kind, platform })),
  );
  const isBorrowedAt = borrowingIn({ tasks, workers });
  expect(tasks.map((_, t) => workers.map((_, w) => isBorrowedAt(t, w)))).toEqual(
    tasks.map((task) => workers.map((worker) => isBorrowed(task, worker))),
  );
});
