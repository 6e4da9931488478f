/** The pace is judged after this long, when the compiler has warmed up. */
const TRIAL_MILLISECONDS = 300;
/** A worker must start and warm up too, so each needs this much work ahead of it. */
const MILLISECONDS_PER_THREAD = 700;

export function threadsWorthHaving(elapsed: number, done: number, left: number): number {
  if (elapsed < TRIAL_MILLISECONDS) return 1;
  return Math.floor((elapsed * left) / done / MILLISECONDS_PER_THREAD);
}

/** Lets waiting events through. A timer would take a millisecond or four each time. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}
