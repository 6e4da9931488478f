import { transfer } from 'comlink';
import { answerRequests, type Answer, type Request, type ThreadSource } from '../../evaluation/threads.ts';

/** Has the page start a scorer at the other end of a port, and end it with the run. Rejects if the scorer dies. */
export type StartScorer = (port: MessagePort) => Promise<never>;

export function serveAsScorer(): void {
  addEventListener('message', ({ ports: [port] }) => {
    const handle = answerRequests((answer) => port.postMessage(answer), reportError);
    port.onmessage = ({ data }: MessageEvent<Request>) => handle(data);
  });
}

/** The page starts them, since WebKit lets no worker of a page on disk start another. */
export function browserThreads(startScorer: StartScorer): ThreadSource {
  return {
    cores: navigator.hardwareConcurrency,
    start(onAnswer, onError) {
      const { port1: own, port2: theirs } = new MessageChannel();
      own.onmessage = ({ data }: MessageEvent<Answer>) => onAnswer(data);
      own.onmessageerror = () => onError(new Error('Some scores were lost between threads.'));
      startScorer(transfer(theirs, [theirs])).catch(onError);
      return { send: (request) => own.postMessage(request), stop: () => own.close() };
    },
  };
}
