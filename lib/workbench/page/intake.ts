// What a delivery makes of the study so far.
import { quote } from '../../dataset/wording.ts';
import { COMPANIONS, type Files, type Source } from '../job.ts';
import type { Engine } from './engine.ts';
import { AFRESH, openTable, reopenTable, type Opened } from './opening.ts';
import type { Delivery } from './sources.ts';
import type { Draft } from './state.ts';

export interface Intake extends Opened {
  readonly files: Files;
  /** What to tell the user, as sentences. */
  readonly news: readonly string[];
  /** Whether the choices made so far go on. */
  readonly isCarried?: boolean;
}

function companionNews(files: Files, fate: string): string[] {
  return COMPANIONS.flatMap((kind) => (files[kind] ? `The ${kind} file ${quote(files[kind].name)} ${fate}.` : []));
}

/** A settings file cannot tell whether its run had other files, so the user is told what this one will have. */
function restoredNews(files: Files): string[] {
  const advice = 'They hold no reference or covariance file: if the study had one, choose it again under “Question”.';
  return ['The settings are restored.', ...(files.reference ? [] : [advice]), ...companionNews(files, 'still applies')];
}

/** `data` is the delivery's, or else the draft's. Throws an InputError. */
export async function takeIn(engine: Engine, data: Source, delivery: Delivery, draft?: Draft): Promise<Intake> {
  const { origin, settings, companions } = delivery;
  const isSequel = draft && (origin === 'files' || origin === 'paste');
  const kept = isSequel ? await reopenTable(engine, data, draft) : undefined;
  const files = { ...(kept ? draft?.files : companions), data };
  if (kept && !settings) {
    return { ...kept, files, news: [...kept.news, ...companionNews(files, 'still applies')], isCarried: true };
  }
  const opened = await openTable(engine, data, settings);
  if (origin === 'study')
    return { ...opened, files, news: ['The study is open.', ...companionNews(files, 'came with it')] };
  if (origin === 'run') return { ...opened, files, news: ['The data and the choices are those of that run again.'] };
  if (origin === 'example') return { ...opened, files, news: [] };
  return { ...opened, files, news: settings ? restoredNews(files) : draft ? [AFRESH] : [] };
}
