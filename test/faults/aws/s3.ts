import { AwsError, allowOnly, demand } from './errors.ts';

/** One bucket of S3. */
export class S3 {
  objects = new Map();

  constructor({ meter }, bucket) {
    Object.assign(this, { meter, bucket });
  }

  PutObjectCommand(request) {
    allowOnly(request, ['Bucket', 'Key', 'Body', 'ContentType']);
    demand(request.Bucket === this.bucket, `the bucket ${request.Bucket}`);
    this.meter.add('S3 writes', 1);
    this.meter.add('S3 bytes stored', request.Body.length - (this.objects.get(request.Key)?.length ?? 0));
    this.objects.set(request.Key, request.Body);
    return {};
  }

  GetObjectCommand(request) {
    allowOnly(request, ['Bucket', 'Key']);
    demand(request.Bucket === this.bucket, `the bucket ${request.Bucket}`);
    this.meter.add('S3 reads', 1);
    const content = this.objects.get(request.Key);
    if (!content) throw new AwsError('NoSuchKey');
    return { Body: { transformToByteArray: async () => content } };
  }
}
