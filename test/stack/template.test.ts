import { readFileSync } from 'node:fs';
import { App, Duration, Stack, Validations } from 'aws-cdk-lib';
import { Match, Template } from 'aws-cdk-lib/assertions';
import { EventBus } from 'aws-cdk-lib/aws-events';
import { User } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, it } from 'vitest';
import { ROUTES } from '../../lib/api/routes.ts';
import { createApp, STACK_NAME } from '../../lib/stack/app.ts';
import { HANDLERS } from '../../lib/stack/handlers.ts';
import { CcdeaService } from '../../lib/stack/index.ts';
import { sharedAssembly } from '../local/harness.ts';

const { context } = JSON.parse(readFileSync('cdk.json', 'utf8'));
// Template checks for circular dependencies as it loads.
const template = Template.fromString(readFileSync(`${await sharedAssembly()}/${STACK_NAME}.template.json`, 'utf8'));
const propertiesOf = (type: string, from = template) =>
  Object.values(from.findResources(type)).map((found) => found.Properties);
const withContext = (more: object) =>
  Template.fromStack(createApp({ context: more }).node.findChild(STACK_NAME) as Stack);

describe('the stored data', () => {
  it('keeps its logical ids, and outlives the stack, but not a failed first deployment', () => {
    const retained = { DeletionPolicy: 'RetainExceptOnCreate', UpdateReplacePolicy: 'Retain' };
    expect(Object.keys(template.findResources('AWS::S3::Bucket', retained))).toEqual(['ServiceBucket91D6FFCF']);
    expect(Object.keys(template.findResources('AWS::DynamoDB::Table', retained))).toEqual(['ServiceTable603BACCB']);
  });

  it('is in a private, encrypted, versioned bucket that takes only TLS', () => {
    template.hasResourceProperties('AWS::S3::Bucket', {
      PublicAccessBlockConfiguration: {
        BlockPublicAcls: true,
        BlockPublicPolicy: true,
        IgnorePublicAcls: true,
        RestrictPublicBuckets: true,
      },
      BucketEncryption: {
        ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { SSEAlgorithm: 'AES256' } }],
      },
      VersioningConfiguration: { Status: 'Enabled' },
    });
    expect(propertiesOf('AWS::S3::BucketPolicy')[0].PolicyDocument.Statement).toMatchObject([
      { Effect: 'Deny', Action: 's3:*', Condition: { Bool: { 'aws:SecureTransport': 'false' } } },
    ]);
  });

  it('is in a table with fixed keys and point-in-time recovery', () => {
    template.hasResourceProperties('AWS::DynamoDB::Table', {
      KeySchema: [
        { AttributeName: 'pk', KeyType: 'HASH' },
        { AttributeName: 'sk', KeyType: 'RANGE' },
      ],
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
    });
  });
});

it('asks for IAM authorisation on every route, and throttles', () => {
  const routes = propertiesOf('AWS::ApiGatewayV2::Route');
  expect(routes.map(({ RouteKey }) => RouteKey).sort()).toEqual(['$default', ...Object.values(ROUTES)].sort());
  expect(new Set(routes.map(({ AuthorizationType }) => AuthorizationType))).toEqual(new Set(['AWS_IAM']));
  template.hasResourceProperties('AWS::ApiGatewayV2::Stage', {
    DefaultRouteSettings: { ThrottlingRateLimit: 20, ThrottlingBurstLimit: 40 },
  });
});

it('has functions that a new account can deploy, each with its own role and expiring logs', () => {
  const functions = propertiesOf('AWS::Lambda::Function').filter(({ Runtime }) => Runtime.startsWith('nodejs'));
  expect(new Set(functions.map(({ Role }) => JSON.stringify(Role))).size).toBe(Object.keys(HANDLERS).length);
  for (const properties of functions) {
    expect(properties).toMatchObject({ Runtime: 'nodejs24.x', Architectures: ['arm64'] });
    expect(properties.MemorySize).toBeLessThanOrEqual(3008);
    expect(properties.ReservedConcurrentExecutions).toBeUndefined();
  }
  // This takes in the CDK's own function for the bucket's notifications.
  template.allResourcesProperties('AWS::Lambda::Function', { LoggingConfig: { LogGroup: { Ref: Match.anyValue() } } });
  template.allResourcesProperties('AWS::Logs::LogGroup', { RetentionInDays: 30 });
});

it('keeps lost triggers in a queue, and sounds alarms for them and for failed runs', () => {
  const queue = { 'Fn::GetAtt': [Object.keys(template.findResources('AWS::SQS::Queue'))[0], 'Arn'] };
  template.hasResourceProperties('AWS::Lambda::Function', {
    Handler: 'trigger.handler',
    DeadLetterConfig: { TargetArn: queue },
  });
  template.hasResourceProperties('AWS::Events::Rule', {
    ScheduleExpression: 'cron(0 3 * * ? *)',
    Targets: [Match.objectLike({ DeadLetterConfig: { Arn: queue } })],
  });
  const service = propertiesOf('AWS::Lambda::Function')[0].Environment.Variables.POWERTOOLS_SERVICE_NAME;
  for (const MetricName of ['RunsFailed', 'RunsPartial']) {
    const Dimensions = [{ Name: 'service', Value: service }];
    template.hasResourceProperties('AWS::CloudWatch::Alarm', {
      Namespace: 'ccdea',
      MetricName,
      Dimensions,
      Threshold: 1,
    });
  }
  template.hasResourceProperties('AWS::CloudWatch::Alarm', { MetricName: 'ApproximateNumberOfMessagesVisible' });
  template.allResourcesProperties('AWS::CloudWatch::Alarm', { AlarmActions: [Match.anyValue()] });
});

it.each(['Pipeline', 'Reevaluation'])("lets the %s machine start, follow and stop its Map's children", (machine) => {
  const policies = template.findResources('AWS::IAM::Policy');
  const text = JSON.stringify(Object.entries(policies).filter(([id]) => id.startsWith(`Service${machine}Machine`)));
  for (const part of ['states:StartExecution', 'states:DescribeExecution', 'states:StopExecution', ':express:']) {
    expect(text).toContain(part);
  }
});

describe("cdk-nag's AwsSolutions pack and the CDK's template lint", () => {
  function findings(addTo?: (stack: Stack) => void) {
    const app = createApp({ context });
    addTo?.(app.node.findChild(STACK_NAME) as Stack);
    return new AwsSolutionsChecks(app).validateScope(app).violations.map(({ ruleName }) => ruleName);
  }

  it('find nothing', () => {
    const app = createApp({ context });
    Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
    const report = JSON.parse(readFileSync(`${app.synth().directory}/validation-report.json`, 'utf8'));
    expect(context['@aws-cdk/core:validateAgainstDefaultRules']).toBe(true);
    expect(report.pluginReports).toEqual([]);
  });

  it("are not silenced for a team's own resources beside the service", () => {
    expect(findings((stack) => new Bucket(stack, 'Careless'))).toContain('AwsSolutions-S1');
  });
});

describe('settings', () => {
  it('come from the context in the app', () => {
    const custom = withContext({
      schedule: 'rate(7 days)',
      skipUnchanged: 'true',
      concurrency: '50',
      runsAtOnce: '7',
      maxMemory: '512',
      keepRuns: '3',
    });
    custom.hasResourceProperties('AWS::Events::Rule', { ScheduleExpression: 'rate(7 days)' });
    expect(JSON.stringify(custom)).toMatch(/"CCDEA_SKIP_UNCHANGED":"true"/);
    expect(JSON.stringify(custom)).toContain('\\"MaxConcurrency\\":50');
    expect(JSON.stringify(custom)).toContain('"CCDEA_RUNS_AT_ONCE":"7"');
    const sizes = propertiesOf('AWS::Lambda::Function', custom).map(({ MemorySize = 128 }) => MemorySize);
    expect(Math.max(...sizes)).toBe(512);
    expect(JSON.stringify(custom)).toContain('MALLOC_MMAP_THRESHOLD_');
    expect(JSON.stringify(custom)).toMatch(/"CCDEA_MAX_MEMORY":"512".*"CCDEA_KEEP_RUNS":"3"/);
    custom.hasResourceProperties('AWS::Events::Rule', {
      EventPattern: { detail: { status: Match.arrayWith(['SUCCEEDED']) } },
    });
    const machines = withContext({ schedule: 'off' }).findResources('AWS::StepFunctions::StateMachine');
    expect(Object.keys(machines).join()).toMatch(/^ServicePipeline\w+,ServiceDeletion\w+$/);
  });

  it.each([
    { concurrency: 'many' },
    { concurrency: '0' },
    { runsAtOnce: '0' },
    { skipUnchanged: 'yes' },
    { maxMemory: '511' },
    { keepRuns: '0' },
  ])('refuse %o', (bad) => {
    expect(() => createApp({ context: bad })).toThrow(new RegExp(`^${Object.keys(bad)} must be`));
  });

  it('and grants work in another app, with two services in one stack', () => {
    const stack = new Stack(new App(), 'Team');
    const busArn = 'arn:aws:events:eu-west-1:111111111111:event-bus/central';
    const eventBus = EventBus.fromEventBusArn(stack, 'Bus', busArn);
    const props = {
      eventBus,
      runTimeout: Duration.hours(1),
      logRetention: RetentionDays.ONE_WEEK,
      requestsPerSecond: 3,
    };
    new CcdeaService(stack, 'First', props).grantRead(new User(stack, 'Reader'));
    const second = new CcdeaService(stack, 'Second');
    second.grantReadWrite(new User(stack, 'Analyst'));
    second.grantDelete(new User(stack, 'Steward'));
    const own = Template.fromStack(stack);

    const policyOf = (user: string) =>
      JSON.stringify(Object.entries(own.findResources('AWS::IAM::Policy')).find(([id]) => id.startsWith(user)));
    expect(policyOf('Reader')).toMatch(/execute-api:Invoke.*FirstApi.*\/\$default\/GET\/\*/);
    expect(policyOf('Analyst')).toMatch(/execute-api:Invoke.*SecondApi/);
    expect(['Reader', 'Analyst', 'Steward'].map((user) => policyOf(user).match(/(?<=\$default\/)[^"]+/g))).toEqual([
      ['GET/*'],
      ['GET/*', 'POST/*'],
      ['DELETE/*', 'GET/datasets/*/deletions'],
    ]);
    expect(policyOf('FirstPipelineSummary')).toContain(`"events:PutEvents","Effect":"Allow","Resource":"${busArn}"`);
    own.hasResourceProperties('AWS::Lambda::Function', { Environment: { Variables: { CCDEA_EVENT_BUS: busArn } } });
    expect(JSON.stringify(own)).toContain('\\"TimeoutSeconds\\":3600');
    own.hasResourceProperties('AWS::Logs::LogGroup', { RetentionInDays: 7 });
    own.hasResourceProperties('AWS::ApiGatewayV2::Stage', { DefaultRouteSettings: { ThrottlingRateLimit: 3 } });
    const names = propertiesOf('AWS::Logs::LogGroup', own).flatMap(({ LogGroupName }) => LogGroupName ?? []);
    expect(new Set(names).size).toBe(names.length);
  });
});
