export const LONGEST_PAUSE_SECONDS = 120;
const GROWTH = 1.2;

/** For a state machine that waits for another run: a long wait costs few transitions, and a short one little time. */
export function longerPause(seconds: number): number {
  return Math.min(Math.ceil(seconds * GROWTH), LONGEST_PAUSE_SECONDS);
}
