import { expect, it } from 'vitest';
import { routeBetween } from '../../../../shared/engine/roads/index.ts';
import { roadsOfStreets } from '../../../../shared/study/roads/drawn-streets.ts';
import { at } from '../../engine/roads/maps.ts';

it('joins drawn streets at the points that they share, and obeys their tags', () => {
  const roads = roadsOfStreets([
    { points: [at(0, 0), at(1000, 0)], tags: { oneway: 'yes' } },
    { points: [at(1000, 0), at(1000, 400), at(0, 400), at(0, 0)] },
  ]);
  expect(routeBetween(roads, at(420, 0), at(300, 0))).toMatchObject({ km: expect.closeTo(2.68), estimated: false });
});
