import { Duration, Validations } from 'aws-cdk-lib';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as Lambda, Runtime } from 'aws-cdk-lib/aws-lambda';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { ENVIRONMENT } from '../runs/environment.ts';
import { ITEM_KINDS } from '../runs/store/keys.ts';
import { createLogGroup, type ServiceContext } from './context.ts';
import { bundleFolder, HANDLERS, OBJECT_PATTERNS, type HandlerName, type HandlerSpec } from './handlers.ts';

/** For a function that gets less memory than it asks for. By default glibc keeps large buffers after they are freed. */
const FRUGAL_MALLOC = { MALLOC_MMAP_THRESHOLD_: '65536' };

/** One Lambda function with its own role and log group. Each grant comes with its environment variable. */
export class ServiceFunction extends Construct {
  readonly lambda: Lambda;
  readonly seconds: number;
  readonly #context: ServiceContext;

  constructor(scope: Construct, name: HandlerName, context: ServiceContext, deadLetterQueue?: IQueue) {
    super(scope, `${name[0].toUpperCase()}${name.slice(1)}Handler`);
    const spec: HandlerSpec = HANDLERS[name];
    const memorySize = Math.min(spec.megabytes, context.maxMemory);
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    const logGroup = createLogGroup(this, context);
    logGroup.grantWrite(role);
    this.#context = context;
    this.seconds = spec.seconds;
    this.lambda = new Lambda(this, 'Function', {
      description: spec.description,
      code: Code.fromAsset(bundleFolder(name)),
      handler: `${name}.handler`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      timeout: Duration.seconds(spec.seconds),
      memorySize,
      environment: { POWERTOOLS_SERVICE_NAME: context.serviceName, ...(memorySize < spec.megabytes && FRUGAL_MALLOC) },
      role,
      logGroup,
      deadLetterQueue,
    });
    this.configure('maxMemory', String(context.maxMemory));
    this.#grantItems(spec);
    this.#grantObjects(spec);
    Validations.of(role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: "The only wildcards stand for names in one folder of the bucket, or for one state machine's executions.",
    });
    Validations.of(this.lambda).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The handlers are tested on Node.js 24, which Lambda supports. A newer runtime comes with a release.',
    });
  }

  configure(variable: keyof typeof ENVIRONMENT, value: string): this {
    this.lambda.addEnvironment(ENVIRONMENT[variable], value);
    return this;
  }

  startsRuns(machine: IStateMachine): this {
    machine.grantStartExecution(this.lambda);
    return this.configure('stateMachine', machine.stateMachineArn);
  }

  inspectsRuns(machine: IStateMachine): this {
    machine.grantExecution(this.lambda, 'states:DescribeExecution');
    return this.configure('stateMachine', machine.stateMachineArn);
  }

  startsDeletions(machine: IStateMachine): this {
    machine.grantStartExecution(this.lambda);
    return this.configure('deletionMachine', machine.stateMachineArn);
  }

  announcesRuns(): this {
    const { eventBus } = this.#context;
    this.#allow(['events:PutEvents'], eventBus.eventBusArn);
    // A name would be looked up in this account, and the bus may be in another.
    return this.configure('eventBus', eventBus.eventBusArn);
  }

  #allow(actions: string[], resource: string, conditions?: Record<string, unknown>): void {
    this.lambda.addToRolePolicy(new PolicyStatement({ actions, resources: [resource], conditions }));
  }

  #grantItems({ items }: HandlerSpec): void {
    const { table } = this.#context;
    for (const [kind, actions] of Object.entries(items)) {
      const partitions = `${ITEM_KINDS[kind as keyof typeof ITEM_KINDS]}*`;
      const conditions = { 'ForAllValues:StringLike': { 'dynamodb:LeadingKeys': [partitions] } };
      this.#allow(
        actions.map((action) => `dynamodb:${action}`),
        table.tableArn,
        conditions,
      );
    }
    this.configure('table', table.tableName);
  }

  #grantObjects({ objects = {}, listing }: HandlerSpec): void {
    if (!listing) return;
    const { bucket } = this.#context;
    for (const [part, actions] of Object.entries(objects)) {
      const pattern = OBJECT_PATTERNS[part as keyof typeof OBJECT_PATTERNS];
      this.#allow(
        actions.map((action) => `s3:${action}`),
        bucket.arnForObjects(pattern),
      );
    }
    this.#allow(
      listing.map((action) => `s3:${action}`),
      bucket.bucketArn,
    );
    this.configure('bucket', bucket.bucketName);
  }
}
