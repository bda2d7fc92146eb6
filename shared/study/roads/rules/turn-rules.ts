import { firstOf, type Tags, valuesOf } from './tags.ts';
import type { Vehicle } from './vehicles.ts';

/** What a relation says of a turn, such as `no_left_turn` or `only_straight_on`, if it binds the vehicle. */
export function turnRuleOf(tags: Tags, { modes }: Vehicle): string | undefined {
  if (!tags.type?.startsWith('restriction')) return undefined;
  if (valuesOf(tags.except?.replaceAll(',', ';')).some((exempt) => modes.includes(exempt))) return undefined;
  const bound = tags.type.split(':')[1];
  const general = bound === undefined || modes.includes(bound) ? tags.restriction : undefined;
  const rule = firstOf(modes, (mode) => tags[`restriction:${mode}`]) ?? general;
  return rule && /^(no|only)_/.test(rule) && !rule.endsWith('_on_red') ? rule : undefined;
}
