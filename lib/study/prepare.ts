import type { Dataset } from '../dataset/dataset.ts';
import type { Crew } from '../statistics/pieces.ts';
import { finish, type Watching } from '../statistics/work.ts';
import { layGroundwork, type Groundwork } from './groundwork.ts';
import { describeResults, type ResultsHeader } from './header.ts';
import type { Settings } from './settings.ts';
import { planStudy } from './study.ts';

export interface Prepared extends Groundwork {
  readonly header: ResultsHeader;
}

/** Plans a study and lays its groundwork, after which any of its rows can be scored. Throws an InputError. */
export async function prepareStudy(
  given: Dataset,
  settings: Settings,
  options: Watching & { crew?: Crew } = {},
): Promise<Prepared> {
  const { study, dataset } = await finish(
    layGroundwork(given, planStudy(given, settings), settings, options.crew),
    options,
  );
  return { study, dataset, header: await describeResults(given, settings, study) };
}
