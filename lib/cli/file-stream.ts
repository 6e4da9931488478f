import fs from 'node:fs';
import { Writable } from 'node:stream';

/** Closes the file when it ends. Node's own stream would copy each text into fresh memory, which costs more than writing it. */
export function streamTo(descriptor: number): Writable {
  return new Writable({
    decodeStrings: false,
    write(chunk: string | Uint8Array, _, done) {
      try {
        fs.writeFileSync(descriptor, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
    destroy: (error, done) => fs.close(descriptor, (failure) => done(error ?? failure)),
  });
}
