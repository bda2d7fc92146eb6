import { z } from 'zod';

/** The origin goes into a Content-Security-Policy header, so the host is held to what that can name. */
const ORIGIN = /^(https:\/\/(\{s\}\.)?[a-z0-9-]+(\.[a-z0-9-]+)*|http:\/\/(localhost|127\.0\.0\.1))(:\d{1,5})?(?=\/)/i;

/** Where a tile URL's images come from, with `*` for its choice of subdomains. */
export function tileOrigin(template: string): string | undefined {
  return ORIGIN.exec(template)?.[0].replace('{s}', '*');
}

/** The background of the console's map. */
export const tileFields = {
  tileUrl: z
    .string()
    .max(500)
    .refine(tileOrigin, 'must start with https:// and a host name (http:// only for localhost)')
    .refine((url) => ['{z}', '{x}', '{y}'].every((part) => url.includes(part)), 'must hold {z}, {x} and {y}')
    .refine(
      (url) => !/[{}]/.test(url.replace(/\{[zxysr]\}/g, '')),
      'may hold only {z}, {x}, {y}, {s} and {r} in braces',
    )
    .optional()
    .describe(
      'address of the tiles that the console shows behind its map, such as https://tiles.example.com/{z}/{x}/{y}.png',
    ),
  tileAttribution: z
    .string()
    .max(300)
    .optional()
    .describe("the credit that the tiles' provider requires on the map, as plain text"),
};
