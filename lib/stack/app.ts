import { App, Stack, type AppProps } from 'aws-cdk-lib';
import { Schedule } from 'aws-cdk-lib/aws-events';
import { CcdeaService, type CcdeaServiceProps } from './index.ts';

export const STACK_NAME = 'Ccdea';

/** From `cdk deploy -c schedule='rate(7 days)' -c skipUnchanged=true -c concurrency=50`, and so on. */
function propsFromContext({ node }: App): CcdeaServiceProps {
  const text = (key: string): string | undefined => node.tryGetContext(key)?.toString();
  const number = (key: string): number | undefined => (text(key) === undefined ? undefined : Number(text(key)));
  const [schedule, skipUnchanged = 'false'] = [text('schedule'), text('skipUnchanged')];
  if (!['true', 'false'].includes(skipUnchanged)) throw new RangeError('skipUnchanged must be true or false');
  return {
    schedule: schedule === undefined ? undefined : schedule !== 'off' && Schedule.expression(schedule),
    skipUnchanged: skipUnchanged === 'true',
    concurrency: number('concurrency'),
    runsAtOnce: number('runsAtOnce'),
    maxMemory: number('maxMemory'),
    keepRuns: number('keepRuns'),
  };
}

/** The app that is deployed, and that the local cloud runs. Its ids are part of the logical ids of the stored data. */
export function createApp(props?: AppProps): App {
  const app = new App(props);
  const stack = new Stack(app, STACK_NAME, { description: 'ccdea: chance-constrained data envelopment analysis' });
  new CcdeaService(stack, 'Service', propsFromContext(app));
  return app;
}
