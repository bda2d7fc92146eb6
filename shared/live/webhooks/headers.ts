import { z } from 'zod';

/** Every request reads its partner's item, which holds these. */
const MOST = { headers: 10, bytes: 4096 };

/** Those that a delivery sets itself, and those that would change how it is framed or where it goes. */
const RESERVED =
  /^(webhook-.*|content-.*|proxy-.*|host|connection|keep-alive|transfer-encoding|te|trailer|upgrade|expect)$/;

function faultIn(headers: [name: string, value: string][]): string | undefined {
  if (headers.length > MOST.headers) return `there may be at most ${MOST.headers}`;
  if (headers.flat().join('').length > MOST.bytes) return `they may come to at most ${MOST.bytes} bytes`;
  for (const [index, [name, value]] of headers.entries()) {
    if (!/^[a-z][a-z0-9_-]*$/.test(name)) return 'a name is letters, digits, hyphens and underscores, a letter first';
    if (RESERVED.test(name)) return `${name} cannot be set`;
    if (headers.findIndex(([other]) => other === name) < index) return `${name} is given twice`;
    if (!/^[!-~]([ -~]*[!-~])?$/.test(value))
      return `the value of ${name} must be printable ASCII, with no space at either end`;
  }
  return undefined;
}

/** Headers that a partner wants on each delivery, with their names in lower case. No error repeats a value. */
export const fixedHeaders = z.record(z.string(), z.string()).transform((given, context) => {
  const headers = Object.entries(given).map(([name, value]): [string, string] => [name.toLowerCase(), value]);
  const fault = faultIn(headers);
  if (fault) context.addIssue(fault);
  return Object.fromEntries(headers);
});
