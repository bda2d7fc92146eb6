import { CLOSED, PRIVATE } from '../../../engine/roads/tables.ts';
import type { Restriction } from '../extract.ts';
import type { Nodes } from '../osm/nodes.ts';
import type { Network } from './network.ts';

/** Arcs in the order driven. A vehicle may not drive them all or, if `only`, must drive them all once it is on the first. */
export interface Turn {
  readonly arcs: readonly number[];
  readonly only: boolean;
}

/** The turns that each restriction names. One that is outside the map, broken or ambiguous names none. */
export function turnsOf(restrictions: readonly Restriction[], nodes: Nodes, network: Network): Turn[][] {
  const named = new Set(restrictions.flatMap(({ members }) => refsOf(members, 'way')));
  const arcsOfWay = new Map<number, number[]>([...named].map((way) => [way, []]));
  network.streets.forEach(({ way }, street) => {
    arcsOfWay.get(way)?.push(...[2 * street, 2 * street + 1].filter((arc) => network.accessOf(arc) !== CLOSED));
  });

  function paths(from: number, to: number, { members }: Restriction): number[][] {
    const [viaNode] = refsOf(members, 'node', 'via');
    const viaWays = new Set(refsOf(members, 'way', 'via'));
    const found: number[][] = [];
    const follow = (arcs: number[], waysLeft: ReadonlySet<number>): void => {
      for (const next of network.exitsUpTo(PRIVATE, network.headOf(arcs.at(-1)!))) {
        if (found.length > 1) return;
        const { way } = network.streetOf(next);
        const goesOn = viaWays.has(way) && way === network.streetOf(arcs.at(-1)!).way;
        if (way === to && waysLeft.size === 0) found.push([...arcs, next]);
        else if ((goesOn || waysLeft.has(way)) && !arcs.some((arc) => arc >> 1 === next >> 1)) {
          follow([...arcs, next], new Set([...waysLeft].filter((other) => other !== way)));
        }
      }
    };
    const via = viaNode === undefined ? undefined : network.junctionAt(nodes.numberOf(viaNode));
    for (const arc of arcsOfWay.get(from)!) if (viaWays.size > 0 || network.headOf(arc) === via) follow([arc], viaWays);
    return found;
  }

  return restrictions.map((restriction) =>
    refsOf(restriction.members, 'way', 'from').flatMap((from) =>
      refsOf(restriction.members, 'way', 'to').flatMap((to) => {
        const [arcs, rival] = paths(from, to, restriction);
        return arcs && !rival ? [{ arcs, only: restriction.rule.startsWith('only_') }] : [];
      }),
    ),
  );
}

function refsOf(members: Restriction['members'], type: string, role?: string): number[] {
  return members
    .filter((member) => member.type === type && member.role === (role ?? member.role))
    .map(({ ref }) => ref);
}
