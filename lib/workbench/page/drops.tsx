import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Companion } from '../job.ts';
import type { Store } from './store.ts';

function companionAt({ target }: DragEvent): Companion | undefined {
  const field = target instanceof Element ? target.closest<HTMLElement>('[data-companion]') : null;
  return field?.dataset.companion as Companion | undefined;
}

/** A file that is dropped on a companion's field is that companion. Anywhere else it is data, settings or a study. */
export function Drops({ store }: { store: Store }): JSX.Element | null {
  const [place, setPlace] = useState<Companion | 'page'>();
  useEffect(() => {
    const onFiles = (type: 'dragover' | 'dragleave' | 'drop', act: (event: DragEvent) => void): void =>
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        act(event);
      });
    onFiles('dragover', (event) => setPlace(companionAt(event) ?? 'page'));
    onFiles('dragleave', ({ relatedTarget }) => relatedTarget === null && setPlace(undefined));
    onFiles('drop', (event) => {
      setPlace(undefined);
      const [companion, files] = [companionAt(event), [...(event.dataTransfer as DataTransfer).files]];
      if (companion) store.attach(companion, files);
      else store.take(files);
    });
  }, []);
  if (!place) return null;
  return (
    <div class="drop-cover">
      <p>{place === 'page' ? 'Drop your data, or a saved study' : `Drop the ${place} file`}</p>
    </div>
  );
}
