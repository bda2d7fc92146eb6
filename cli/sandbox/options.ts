import { z } from 'zod';

export const sandboxSchema = z.object({
  port: z
    .int()
    .min(0)
    .max(65_535)
    .default(4100)
    .describe('the port to listen on, which only this machine can reach; 0 picks a free one'),
  demo: z
    .boolean()
    .default(false)
    .describe('fill the market with invented firms in an invented town; --batch-seconds then defaults to 2'),
  json: z.boolean().default(false).describe('print the address and keys as one line of JSON'),
  members: z.string().optional().describe('run an exchange of these firms, named with commas between'),
  market: z.string().default('nyc').describe("the market's name"),
  area: z
    .string()
    .optional()
    .describe("the market's area, given in degrees as south,west,north,east (default: New York)"),
  outputs: z.string().optional().describe('write a file by which partner, audit, smoke and redrive find this sandbox'),
});

export type SandboxOptions = z.output<typeof sandboxSchema>;
