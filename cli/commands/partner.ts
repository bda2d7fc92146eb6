import { type Command, Option } from 'commander';
import { z } from 'zod';
import { DEFAULT_ITEM_LIMIT, DEFAULT_RATE_LIMIT, type Partner, stillValid } from '../../shared/live/store/partner.ts';
import { roles } from '../../shared/market/firms.ts';
import { toTimestamp } from '../../shared/market/time.ts';
import { addFlags, readFlags } from '../flags.ts';
import { addInstallationFlag, type InstallationFlags, withInstallation } from '../installation.ts';

// The table's partition for one partner's count takes 1,000 writes a second.
const terms = z.object({
  rateLimit: z
    .int()
    .min(1)
    .max(900)
    .optional()
    .describe(`how many requests it may send a second (a new partner gets ${DEFAULT_RATE_LIMIT})`),
  // At the least, a full array still fits in a window.
  itemLimit: z
    .int()
    .min(100)
    .max(100_000)
    .optional()
    .describe(`how many tasks and position updates it may send a second (a new partner gets ${DEFAULT_ITEM_LIMIT})`),
});
const rotation = z.object({
  graceHours: z.number().min(0).default(24).describe('hours for which the old keys still work'),
});

const admin = (): Promise<typeof import('../../shared/live/partners/admin.ts')> =>
  import('../../shared/live/partners/admin.ts');
const marketsOption = (meaning = 'the markets it may use'): Option =>
  new Option('--markets <names>', `${meaning}, with commas between`).argParser((text) =>
    text.split(',').map((name) => name.trim()),
  );

const roleOption = (): Option =>
  new Option(
    '--role <role>',
    'member both borrows and lends workers in an exchange, inner only borrows, outer only lends, and operator only watches the whole market',
  ).choices(roles);

export default function partnerCommand(program: Command): void {
  const partner = program
    .command('partner')
    .description(
      "add and list partners, which are the firms' accounts, manage their keys, and take their workers off duty",
    )
    .addHelpText('after', '\nExample:\n  crossdispatch partner add yellow --role member --markets nyc');
  const subcommand = (usage: string, description: string, example: string): Command =>
    addInstallationFlag(partner.command(usage).description(description)).addHelpText(
      'after',
      `\nExample:\n  crossdispatch partner ${example}`,
    );

  addFlags(
    subcommand('add <id>', 'add a partner and print its key', 'add green --role member --markets nyc'),
    terms.shape,
  )
    .addOption(roleOption().makeOptionMandatory())
    .addOption(marketsOption().makeOptionMandatory())
    .action((id: string, flags: InstallationFlags & Pick<Partner, 'role' | 'markets'>) =>
      withInstallation(flags, async (services) => {
        const { role, markets } = flags;
        showKey(await (await admin()).addPartner(services, id, { role, markets, ...readFlags(terms, flags) }));
      }),
    );

  subcommand('list', 'list the partners, their keys and their webhooks', 'list --json')
    .option('--json', 'print JSON')
    .action((flags: InstallationFlags & { json?: boolean }) =>
      withInstallation(flags, async (services) => {
        const { listPartners } = await import('../../shared/live/store/partners.ts');
        const { showWebhook } = await import('../../shared/live/api/routes/webhook.ts');
        const partners = (await listPartners(services)).map((one) => ({
          id: one.id,
          role: one.role,
          markets: one.markets,
          rateLimit: one.rateLimit,
          itemLimit: one.itemLimit,
          keys: stillValid(one.keys, services.clock.now()).map(({ id, expiresAt }) => ({
            id,
            expiresAt: expiresAt && toTimestamp(expiresAt),
          })),
          webhook: showWebhook(one)?.status ?? 'none',
        }));
        if (flags.json) return console.log(JSON.stringify(partners));
        if (partners.length === 0) console.error('There are no partners yet.');
        for (const { id, role, markets, rateLimit, itemLimit, keys, webhook } of partners) {
          const items = itemLimit ? ` and ${itemLimit} items` : '';
          console.log(
            `${id}: ${role} in ${markets.join(', ')}; ${rateLimit} requests${items} a second; webhook ${webhook}`,
          );
          for (const key of keys) console.log(`  key ${key.id}${key.expiresAt ? `, until ${key.expiresAt}` : ''}`);
        }
      }),
    );

  addFlags(
    subcommand(
      'update <id>',
      'make a partner a member, or change its markets or rate limits',
      'update birch --role member',
    ),
    terms.shape,
  )
    .addOption(roleOption())
    .addOption(marketsOption())
    .action((id: string, flags: InstallationFlags & Partial<Pick<Partner, 'role' | 'markets'>>) =>
      withInstallation(flags, async (services) =>
        (await admin()).changeTerms(services, id, {
          role: flags.role,
          markets: flags.markets,
          ...readFlags(terms, flags),
        }),
      ),
    );

  addFlags(
    subcommand('rotate <id>', 'print a new key, and let the old ones run out', 'rotate green'),
    rotation.shape,
  ).action((id: string, flags: InstallationFlags) =>
    withInstallation(flags, async (services) => {
      showKey(await (await admin()).rotateKey(services, id, readFlags(rotation, flags).graceHours * 3600));
    }),
  );

  subcommand('revoke <id> [key-id]', "end one of a partner's keys now, or all of them", 'revoke green 3fa85f64').action(
    (id: string, keyId: string | undefined, flags: InstallationFlags) =>
      withInstallation(flags, async (services) => (await admin()).revokeKeys(services, id, keyId)),
  );

  subcommand('clear <id>', "take all of a partner's workers off duty", 'clear green --markets nyc')
    .addOption(marketsOption('act only in these markets'))
    .action((id: string, flags: InstallationFlags & { markets?: string[] }) =>
      withInstallation(flags, async (services) => {
        const markets = await (await admin()).clearWorkers(services, id, flags.markets);
        console.log(`The next batch takes the workers of ${id} off duty in: ${markets.join(', ') || 'no market'}.`);
      }),
    );
}

function showKey(key: string): void {
  console.log(key);
  console.error('Give this key to the partner. Only its hash is stored, so it cannot be shown again.');
}
