import { settled } from '../choices/roles.ts';
import type { PreviewRow } from '../worker/preview.ts';
import type { Draft } from './state.ts';
import { useAnswer } from './use-answer.ts';

/** The rows of the whole file that hold a text. Undefined with no text, and until they are there. */
export function useFoundRows({ files, settings, table }: Draft, search: string): readonly PreviewRow[] | undefined {
  const headers = table.columns.map(({ header }) => header).join();
  const rows = useAnswer(search ? (tasks) => tasks.findRows(files.data, settled(settings), search) : undefined, [
    search,
    files.data,
    table.format,
    headers,
  ]);
  // What keeps the file from being read is on show among its problems.
  return rows instanceof Error ? [] : rows;
}
