import { CfnOutput, Duration, Names, Stack, Token, Validations } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { EventBus, Schedule, type IEventBus } from 'aws-cdk-lib/aws-events';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { MEGABYTES } from '../runs/memory.ts';
import { createAlarms } from './alarms.ts';
import { createApi } from './api.ts';
import type { Machines, ServiceContext } from './context.ts';
import { createDeletionMachine } from './deletion.ts';
import { Pipeline } from './pipeline.ts';
import { Reevaluation } from './reevaluation.ts';
import { createStorage } from './storage.ts';
import { startOnUpload, watchRuns } from './triggers.ts';

/** Half of the ten Lambdas that a new account may have, so one run at a time leaves the rest for the API. */
const DEFAULT_CONCURRENCY = 5;
const DEFAULT_RUNS_AT_ONCE = 1;
const MOST_CONCURRENCY = 10_000;
const MOST_LAMBDA_MEGABYTES = 10_240;
const DEFAULT_REQUESTS_PER_SECOND = 20;

export interface CcdeaServiceProps {
  /** When every dataset is evaluated again, or `false` for never. @default daily at 03:00 UTC */
  readonly schedule?: Schedule | false;
  /** Leave out of the schedule a dataset whose data, settings and engine version are unchanged. @default false */
  readonly skipUnchanged?: boolean;
  /** Solve invocations at once in one run. Nothing is reserved from the account's concurrency. @default 5 */
  readonly concurrency?: number;
  /** Runs that work at once, each with up to `concurrency` Lambdas. The others queue, oldest first. @default 1 */
  readonly runsAtOnce?: number;
  /** The most memory of any function, in MB from 512. Less memory lowers the limits of a run. @default 3008 */
  readonly maxMemory?: number;
  /** Deletes all but this many of a dataset's runs. The newest that succeeded always stays. @default all are kept */
  readonly keepRuns?: number;
  /** A run that takes longer, with its time in the queue, ends as `failed`. @default 24 hours */
  readonly runTimeout?: Duration;
  /** The API's steady rate. Bursts may be twice that. @default 20 */
  readonly requestsPerSecond?: number;
  /** @default one month */
  readonly logRetention?: RetentionDays;
  /** Gets an event for each finished run. @default the account's default bus */
  readonly eventBus?: IEventBus;
}

function checkCount(name: string, count: number, most = Number.MAX_SAFE_INTEGER, least = 1): void {
  if (!Token.isUnresolved(count) && Number.isInteger(count) && count >= least && count <= most) return;
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, and is ${count}`);
}

function createDeadLetterQueue(scope: Construct): Queue {
  const queue = new Queue(scope, 'LostTriggers', {
    retentionPeriod: Duration.days(14),
    encryption: QueueEncryption.SQS_MANAGED,
    enforceSSL: true,
  });
  Validations.of(queue).acknowledge({ id: 'AwsSolutions-SQS3', reason: 'This is itself the dead-letter queue.' });
  return queue;
}

/** The whole service: a bucket to upload datasets to, the pipeline that scores them, a schedule and an HTTP API. */
export class CcdeaService extends Construct {
  /** Writing `uploads/<name>.csv` here starts a run. Retained when the stack is deleted. */
  readonly bucket: IBucket;
  /** Retained when the stack is deleted. */
  readonly table: ITable;
  readonly apiUrl: string;
  /** Subscribe to hear of failed runs and lost triggers. */
  readonly alarmTopic: ITopic;
  readonly #api: HttpApi;

  constructor(scope: Construct, id: string, props: CcdeaServiceProps = {}) {
    super(scope, id);
    const {
      schedule = Schedule.cron({ minute: '0', hour: '3' }),
      skipUnchanged = false,
      concurrency = DEFAULT_CONCURRENCY,
      runsAtOnce = DEFAULT_RUNS_AT_ONCE,
      maxMemory = MEGABYTES.full,
      keepRuns,
      runTimeout = Duration.hours(24),
      requestsPerSecond = DEFAULT_REQUESTS_PER_SECOND,
    } = props;
    checkCount('concurrency', concurrency, MOST_CONCURRENCY);
    checkCount('runsAtOnce', runsAtOnce);
    checkCount('requestsPerSecond', requestsPerSecond);
    checkCount('maxMemory', maxMemory, MOST_LAMBDA_MEGABYTES, MEGABYTES.least);
    if (keepRuns !== undefined) checkCount('keepRuns', keepRuns);

    const context: ServiceContext = {
      ...createStorage(this),
      serviceName: Names.uniqueResourceName(this, { maxLength: 100, separator: '-', allowedSpecialCharacters: '-' }),
      eventBus: props.eventBus ?? EventBus.fromEventBusName(this, 'DefaultBus', 'default'),
      lostTriggers: createDeadLetterQueue(this),
      logRetention: props.logRetention ?? RetentionDays.ONE_MONTH,
      maxMemory,
    };
    const runs = new Pipeline(this, context, { concurrency, runsAtOnce, runTimeout }).machine;
    const machines: Machines = {
      runs,
      deletions: createDeletionMachine(this, context, runs),
      schedule: schedule ? new Reevaluation(this, context, runs, { schedule, skipUnchanged }).machine : undefined,
    };
    startOnUpload(this, context, runs);
    watchRuns(this, context, machines, keepRuns);

    this.bucket = context.bucket;
    this.table = context.table;
    this.#api = createApi(this, context, machines, requestsPerSecond);
    this.apiUrl = this.#api.apiEndpoint;
    this.alarmTopic = createAlarms(this, context, machines);
    new CfnOutput(this, 'ApiUrl', { value: this.apiUrl });
    new CfnOutput(this, 'BucketName', { value: this.bucket.bucketName });
    new CfnOutput(this, 'AlarmTopicArn', { value: this.alarmTopic.topicArn });
  }

  /** Lets someone read runs and results through the API. */
  grantRead(grantee: IGrantable): Grant {
    return this.#grantInvoke(grantee, 'GET/*');
  }

  /** Lets someone also upload files and start runs through the API, but not delete. */
  grantReadWrite(grantee: IGrantable): Grant {
    return this.#grantInvoke(grantee, 'GET/*', 'POST/*');
  }

  /** Lets someone delete runs and datasets through the API, and see when that is done. */
  grantDelete(grantee: IGrantable): Grant {
    return this.#grantInvoke(grantee, 'DELETE/*', 'GET/datasets/*/deletions');
  }

  #grantInvoke(grantee: IGrantable, ...routes: string[]): Grant {
    const api = { service: 'execute-api', resource: this.#api.apiId };
    return Grant.addToPrincipal({
      grantee,
      actions: ['execute-api:Invoke'],
      resourceArns: routes.map((route) => Stack.of(this).formatArn({ ...api, resourceName: `$default/${route}` })),
    });
  }
}
