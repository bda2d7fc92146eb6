import { z } from 'zod';

export const sandboxSchema = z.object({
  port: z.int().min(0).max(65_535).default(4100).describe('the port, on this machine only; 0 picks a free one'),
  demo: z
    .boolean()
    .default(false)
    .describe('play invented firms in an invented town; batches are then 2 s unless you say otherwise'),
  json: z.boolean().default(false).describe('print the address and keys as one line of JSON'),
  members: z.string().optional().describe('run an exchange of these firms, named with commas between'),
  market: z.string().default('nyc').describe("the market's name"),
  area: z.string().optional().describe('south,west,north,east in degrees (default: New York)'),
  outputs: z.string().optional().describe('write a file by which partner, audit, smoke and redrive find this sandbox'),
});

export type SandboxOptions = z.output<typeof sandboxSchema>;
