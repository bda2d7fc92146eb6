import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';

export interface StackState {
  readonly status: string;
  /** When its latest deploy began, in epoch seconds. */
  readonly changedAt: number;
  readonly outputs: readonly string[];
  /** The top-level stack, if this one is nested. */
  readonly rootId?: string;
}

export type DescribeStack = (nameOrId: string) => Promise<StackState>;

/** Only the ticker asks, so this client is in no other Lambda's bundle. A failed call waits for the next firing. */
export const describeStack: DescribeStack = async (StackName) => {
  const client = new CloudFormationClient({ maxAttempts: 2 });
  const { Stacks } = await client
    .send(new DescribeStacksCommand({ StackName }), { abortSignal: AbortSignal.timeout(4000) })
    .finally(() => client.destroy());
  const { StackStatus, CreationTime, LastUpdatedTime = CreationTime, Outputs = [], RootId } = Stacks![0]!;
  return {
    status: StackStatus!,
    changedAt: LastUpdatedTime!.getTime() / 1000,
    outputs: Outputs.map(({ OutputValue = '' }) => OutputValue),
    rootId: RootId,
  };
};
