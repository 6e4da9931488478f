import type { Dataset } from '../../dataset/dataset.ts';
import { formatAmount } from '../../dataset/figures.ts';
import { listSome, quote } from '../../dataset/wording.ts';
import { logOf, medianOf } from './median.ts';

/** Of the two files' medians: always suspect, and suspect if their ranges do not even meet. */
const FAR_APART = Math.log(50);
const APART = Math.log(8);

function rangeOf(logs: Float64Array): { least: number; usual: number; most: number } {
  const known = logs.filter((log) => !Number.isNaN(log));
  const [least, most] = [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  return { least, usual: medianOf(known), most };
}

/** Thousands in one file and units in the other would make every score meaningless. */
export function warnOfOtherScale({ variables, referenceCount = 0 }: Dataset): string[] {
  const found = variables.flatMap(({ name, means }) => {
    const [own, theirs] = [means.subarray(0, -referenceCount), means.subarray(-referenceCount)].map((values) =>
      rangeOf(values.map(logOf)),
    );
    const isSeparate = own.least > theirs.most || own.most < theirs.least;
    if (!(Math.abs(own.usual - theirs.usual) > (isSeparate ? APART : FAR_APART))) return [];
    const [here, there] = [own, theirs].map(({ usual }) => formatAmount(Number(Math.exp(usual).toPrecision(2))));
    return `${quote(name)} is about ${there} there, and ${here} in the data`;
  });
  if (found.length === 0) return [];
  return [
    `The reference file seems to be on another scale: ${listSome(found)}. Give both the same units of measurement.`,
  ];
}
