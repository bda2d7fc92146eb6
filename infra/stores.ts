import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import { AttributeType, BillingMode, Table, TableEncryption } from 'aws-cdk-lib/aws-dynamodb';
import { BlockPublicAccess, Bucket, BucketEncryption } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { RECORD_GRACE_DAYS, RECORD_PREFIX } from '../shared/live/store/records.ts';
import { REPLAY_PREFIXES, REPLAY_WORK_DAYS } from '../shared/live/store/replay-bucket.ts';
import { TTL_ATTRIBUTE } from '../shared/live/store/table.ts';

const DURABLE_TABLE = {
  billingMode: BillingMode.PAY_PER_REQUEST,
  encryption: TableEncryption.AWS_MANAGED,
  pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
  deletionProtection: true,
  removalPolicy: RemovalPolicy.RETAIN,
};

/** The tables and the buckets. They outlive the stack, and a change of id here would replace them with empty ones. */
export class Stores extends Construct {
  readonly markets: Table;
  readonly partners: Table;
  readonly records: Bucket;
  readonly replays: Bucket;

  constructor(scope: Construct, id: string, { retentionDays }: { readonly retentionDays: number }) {
    super(scope, id);
    this.markets = new Table(this, 'Markets', {
      ...DURABLE_TABLE,
      partitionKey: { name: 'pk', type: AttributeType.STRING },
      sortKey: { name: 'sk', type: AttributeType.STRING },
      timeToLiveAttribute: TTL_ATTRIBUTE,
    });
    this.partners = new Table(this, 'Partners', {
      ...DURABLE_TABLE,
      partitionKey: { name: 'id', type: AttributeType.STRING },
    });

    this.records = this.#bucket('Records', RECORD_PREFIX, retentionDays + RECORD_GRACE_DAYS);
    this.replays = this.#bucket('Replays', REPLAY_PREFIXES.work, REPLAY_WORK_DAYS);
  }

  /** Objects under `prefix` expire. */
  #bucket(id: string, prefix: string, days: number): Bucket {
    const bucket = new Bucket(this, id, {
      encryption: BucketEncryption.S3_MANAGED,
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      enforceSSL: true,
      lifecycleRules: [{ prefix, expiration: Duration.days(days) }],
      removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    });
    Validations.of(bucket).acknowledge({
      id: 'AwsSolutions-S1',
      reason: "Partners reach it only through the API, which has access logs, and no Lambda's role can delete from it.",
    });
    return bucket;
  }
}
