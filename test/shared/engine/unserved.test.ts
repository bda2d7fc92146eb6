import { expect, it } from 'vitest';
import { obstacles } from '../../../shared/engine/unserved.ts';
import { batchOf, inner, outer, settingsWith, task } from './fixtures.ts';

const chilled = task('t', 10, { skills: ['cold'] });
const able = { skills: ['cold'] };
const [far, unable] = [inner('far', 1, { ...able, km: 3 }), inner('unable', 1)];
const choosy = outer('choosy', 1, { ...able, minPayment: 6 });

it.each([
  ['no_worker_in_range', []],
  ['no_worker_in_range', [far]],
  ['no_worker_with_skills', [far, unable]],
  ['pays_too_little', [choosy, unable, far]],
  ['pays_too_little', [outer('costly', 1, { ...able, km: 1.5, unitCost: 4 })]],
  ['workers_taken', [choosy, inner('busy', 1, able), unable]],
  ['declined', [unable, inner('w', 1, able)], ['w']],
  ['workers_taken', [inner('busy', 1, able)], ['w']],
])('finds %s', (obstacle, workers, declined = []) => {
  const batch = batchOf([chilled], workers, { barred: new Map([['t', new Set(declined)]]) });
  expect(obstacles(batch, settingsWith(), [chilled])).toEqual([obstacle]);
});
