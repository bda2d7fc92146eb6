import { expect, it } from 'vitest';
import { packText, unpack } from '../../../../shared/live/store/packing.ts';

it.each([0, 1, 2, 3])('cuts no character in two between slices, %i bytes along', (shift) => {
  const text = `${'a'.repeat(shift)}${'🚕'.repeat(600_000)}é`;
  expect(unpack(packText(JSON.stringify(text))) === text).toBe(true);
});
