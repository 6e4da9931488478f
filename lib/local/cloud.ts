import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { InputError } from '../dataset/errors.ts';
import { synthesise } from './assembly.ts';
import { claimDataFolder } from './data-folder.ts';
import { createDynamoDb, createTable, uploadsOfRuns } from './dynamodb.ts';
import { createFront, type Services } from './front.ts';
import { LocalRegion, type RegionOptions } from './region.ts';
import { createS3 } from './s3.ts';
import { createScratch } from './scratch.ts';
import { readStack, type LocalStack } from './stack.ts';

export interface CloudOptions extends RegionOptions, Pick<Services, 'onCall'> {
  /** Any free port by default. */
  port?: number;
  /** Keeps the bucket and the table here. Without it they end with the cloud. */
  dataFolder?: string;
  /** A stack that is read already. Without it the app is synthesised afresh. */
  stack?: LocalStack;
  /** The `-c` keys to synthesise it with. */
  context?: object;
  /** Gets a synchronous clean-up of the cloud's temporary files, for a process that ends before `stop`. */
  onScratch?(cleanUp: () => void): void;
}

export interface LocalCloud {
  /** The address of the API, and the endpoint of every emulated service. */
  url: string;
  region: LocalRegion;
  stop(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError(`Port ${port} ${reason}. Choose another with --port.`);
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function freshStack(assembly: string, context?: object): Promise<LocalStack> {
  await synthesise(assembly, context);
  return readStack(assembly);
}

async function assemble(options: CloudOptions, cleanUps: (() => unknown)[]): Promise<Omit<LocalCloud, 'stop'>> {
  const scratch = await createScratch();
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  cleanUps.push(removeScratch);
  options.onScratch?.(removeScratch);
  const { dataFolder } = options;
  if (dataFolder) cleanUps.push(await claimDataFolder(dataFolder));
  const stack = options.stack ?? (await freshStack(join(scratch, 'assembly'), options.context));

  const dynamoDb = await createDynamoDb(dataFolder && join(dataFolder, 'table'));
  cleanUps.push(dynamoDb.stop);
  const s3 = await createS3(join(dataFolder ?? scratch, 'bucket'), (key, event) => region.objectChanged(key, event));
  // No idle timeout, or a busy handler could send its next call down a connection that is just being closed.
  const server = createServer({ keepAliveTimeout: 0 });
  const url = await listen(server, options.port ?? 0);
  const region = new LocalRegion(stack, url, options);
  cleanUps.push(
    () => server.close().closeAllConnections(),
    () => region.stop(),
  );

  const front = createFront({
    s3: s3.serve,
    dynamoDb,
    actions: {
      'AWSStepFunctions.StartExecution': (input) => region.stepFunctions.start(input),
      'AWSStepFunctions.DescribeExecution': (input) => region.stepFunctions.describe(input),
      'AWSEvents.PutEvents': (input) => region.putEvents(input),
    },
    routeKeys: stack.api.routeKeys,
    invokeApi: (event) => region.invoke(stack.api.arn, event),
    fireSchedule: () => region.fireSchedule(),
    onCall: options.onCall,
  });
  server.on('request', front);
  await createTable(url, stack.table);
  // Executions do not outlive the process, so the runs that the last one left open are over.
  if (dataFolder) region.firePatrol();
  await region.settled();
  await s3.resume(() => uploadsOfRuns(url));
  return { url, region };
}

/** Runs the synthesised stack and its bundled handlers on emulators, on loopback. */
export async function startLocalCloud(options: CloudOptions = {}): Promise<LocalCloud> {
  const cleanUps: (() => unknown)[] = [];
  const stop = async (): Promise<void> => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };
  try {
    return { ...(await assemble(options, cleanUps)), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
