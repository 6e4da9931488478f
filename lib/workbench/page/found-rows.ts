import { useEffect, useState } from 'preact/hooks';
import { settled } from '../choices/roles.ts';
import type { PreviewRow } from '../worker/preview.ts';
import { Engine } from './engine.ts';
import type { Draft } from './state.ts';

/** The rows of the whole file that hold a text. Undefined with no text, and until they are there. */
export function useFoundRows({ files, settings, table }: Draft, search: string): readonly PreviewRow[] | undefined {
  const [rows, setRows] = useState<readonly PreviewRow[]>();
  useEffect(() => {
    setRows(undefined);
    if (!search) return undefined;
    const engine = new Engine();
    engine
      .call((tasks) => tasks.findRows(files.data, settled(settings), search))
      .then(setRows, () => setRows([]))
      .finally(() => engine.stop());
    return () => engine.stop();
  }, [search, files.data, table.format, table.columns.map(({ header }) => header).join()]);
  return rows;
}
