import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { InputError } from '../shared/input-error.ts';
import { parseJsonFile } from '../shared/json-file.ts';
import type { Installation } from '../shared/live/outputs.ts';
import type { Services } from '../shared/live/services.ts';

export interface InstallationFlags {
  readonly outputs: string;
}

export function addInstallationFlag(command: Command): Command {
  return command.option(
    '--outputs <file>',
    'find the installation by this file, which cdk deploy or sandbox --outputs wrote',
    'cdk-outputs.json',
  );
}

/** Runs an operator's command against an installation, with the operator's own AWS credentials. */
export async function withInstallation(
  { outputs }: InstallationFlags,
  act: (services: Services, installation: Installation) => Promise<void>,
): Promise<void> {
  const { installation, isThisRelease } = await readOutputs(outputs);
  const { servicesFor } = await import('../shared/live/services.ts');
  const { completeIfNew } = await import('../shared/live/upgrade/completion.ts');
  const say = (message: string): void => console.error(`warning: ${message}`);
  const services = servicesFor(installation, { log: { info: () => {}, warn: say, error: say }, measure: () => {} });
  try {
    // On a first install, the operator may be quicker than the ticker. If this fails, the ticker does it within a minute.
    if (isThisRelease) await completeIfNew(services).catch(() => {});
    await act(services, installation);
  } catch (error) {
    const { name, message, code } = error as NodeJS.ErrnoException;
    const isFromAws = '$metadata' in (error as object) || name === 'CredentialsProviderError';
    if (!isFromAws) throw error;
    throw new InputError(`the installation in ${outputs} cannot be used: ${code ?? name}: ${message}`);
  }
}

async function readOutputs(path: string): Promise<{ installation: Installation; isThisRelease: boolean }> {
  const { installationIn, isDeployedIn, outputsIn } = await import('../shared/live/outputs.ts');
  const bytes = await readFile(path).catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code !== 'ENOENT') throw new InputError(`${path}: ${message}`);
    throw new InputError(`${path} does not exist. "cdk deploy" writes it, and so does "sandbox --outputs ${path}".`);
  });
  const content = parseJsonFile(path, bytes);
  try {
    return { installation: installationIn(content), isThisRelease: isDeployedIn(outputsIn(content)) };
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}
