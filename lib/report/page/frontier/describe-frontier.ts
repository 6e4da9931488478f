import type { ReturnsToScale } from '../../../engine/returns-to-scale.ts';
import { measureOf } from '../../../measures/catalogue.ts';
import { radialRootOf } from '../../../measures/families/radial.ts';
import { type ResultsHeader, returnsIn } from '../../../study/header.ts';
import type { FrontierTerms, PicturedMeasure } from './terms.ts';

/** Those whose targets name every variable, and whose frontier is that of the observed amounts. */
const RADIAL = /^(pure-)?technical(-output)?$/;
const OTHERS = /^(directional|additive|ram|sbm(-input|-output)?)$/;

/** Undefined where the page lacks units of the frontier, or where more than their amounts shape it. */
export function frontierTermsOf(header: ResultsHeader): FrontierTerms | undefined {
  const { settings, reference, network, screening, hasNoise = false } = header;
  if (reference || network || settings.units || settings.weightRatios) return undefined;
  const measures = [RADIAL, OTHERS]
    .flatMap((kind) => settings.measures.filter((name) => kind.test(name)))
    .map((name): PicturedMeasure => {
      const orientation = radialRootOf(measureOf(name))?.orientation;
      const heedsDisposal = orientation !== undefined || name === 'directional';
      const rts = returnsIn(settings, name) as ReturnsToScale;
      return { name, rts, orientation, isWeak: heedsDisposal && settings.disposal === 'weak' };
    });
  if (measures.length === 0) return undefined;
  const outliers = screening?.outliers.map(({ unit, period }) => ({ unit, period })) ?? [];
  return { measures, span: settings.frontier ?? 'period', excluded: settings.exclude ?? [], outliers, hasNoise };
}
