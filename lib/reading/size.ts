import { refusal } from '../dataset/errors.ts';
import { LIMITS } from '../dataset/limits.ts';
import { formatCount } from '../dataset/wording.ts';

export function formatMegabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / 1024 / 1024))} MB`;
}

/** Call this before a file is fetched, so that the refusal costs no memory. */
export function checkFileSize(name: string, bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes <= limit) return;
  throw refusal(name, {
    reason: `The file is ${formatMegabytes(bytes)}, and the limit is ${formatMegabytes(limit)}.`,
    fix: 'Remove what is not needed, or write fewer digits.',
  });
}
