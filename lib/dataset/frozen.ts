import {
  allVariables,
  withLinks,
  type CovarianceFactor,
  type Dataset,
  type Labels,
  type Stage,
  type Variable,
} from './dataset.ts';

// The layout: the magic word, the version and the manifest's length (4 bytes each), the manifest as JSON, then every
// array in the order in which `arraysOf` lists them. Numbers are little-endian, as on every platform we run on.
// Version 1 is version 2 without the manifest's optional fields. Version 3 adds the stages, and is written only for them.
const MAGIC = 0x41454443;
const [WITHOUT_STAGES, FORMAT_VERSION] = [2, 3];
const PREFIX_BYTES = 12;

interface Manifest extends Pick<Dataset, 'units' | 'warnings' | 'referenceCount'> {
  variables: (Pick<Variable, 'name' | 'role' | 'kind'> & { priced: boolean; randomPrices?: boolean })[];
  covariance: { shockCount: number; entries: number; linksUnits: boolean } | null;
  periods?: readonly string[];
  groups?: readonly string[];
  repeats?: boolean;
  circumstances?: { name: string; baseline?: string }[];
  /** Its links are the last of the variables. */
  stages?: readonly Stage[];
}

/** Every array of numbers in a dataset, in a fixed order. */
export function arraysOf(dataset: Dataset): (Float64Array | Int32Array)[] {
  const { covariance, periods, groups, circumstances = [], repeats } = dataset;
  return [
    ...allVariables(dataset).flatMap(({ means, deviations, prices, priceDeviations }) => [
      means,
      deviations,
      prices,
      priceDeviations,
    ]),
    ...[covariance?.starts, covariance?.shocks, covariance?.loadings, periods?.of, groups?.of],
    ...circumstances.map(({ values }) => values),
    repeats,
  ].filter((array) => !!array);
}

export function concatenate(parts: readonly ArrayBufferView[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, { byteLength }) => sum + byteLength, 0));
  let offset = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += byteLength;
  }
  return bytes;
}

/** An exact, compact copy of a dataset, for storage. */
export function freezeDataset(dataset: Dataset): Uint8Array {
  const { units, covariance, warnings, referenceCount, network } = dataset;
  const manifest: Manifest = {
    units,
    variables: allVariables(dataset).map(({ name, role, kind, prices, priceDeviations }) => ({
      name,
      role,
      kind,
      priced: prices !== null,
      randomPrices: priceDeviations && true,
    })),
    covariance: covariance && {
      shockCount: covariance.shockCount,
      entries: covariance.shocks.length,
      linksUnits: covariance.linksUnits,
    },
    warnings,
    referenceCount,
    periods: dataset.periods?.names,
    groups: dataset.groups?.names,
    repeats: dataset.repeats && true,
    circumstances: dataset.circumstances?.map(({ name, baseline }) => ({ name, baseline })),
    stages: network?.stages,
  };
  const json = new TextEncoder().encode(JSON.stringify(manifest));
  const version = network ? FORMAT_VERSION : WITHOUT_STAGES;
  return concatenate([Uint32Array.of(MAGIC, version, json.length), json, ...arraysOf(dataset)]);
}

export function thawDataset(bytes: Uint8Array): Dataset {
  let offset = 0;
  // Copies, because the stored arrays are not aligned.
  const take = (length: number): ArrayBuffer => {
    if (offset + length > bytes.length) throw new Error('The stored dataset is cut short.');
    return new Uint8Array(bytes.subarray(offset, (offset += length))).buffer;
  };
  const floats = (count: number): Float64Array => new Float64Array(take(count * 8));
  const integers = (count: number): Int32Array => new Int32Array(take(count * 4));

  const [magic, version, manifestBytes] = new Uint32Array(take(PREFIX_BYTES));
  if (magic !== MAGIC) throw new Error('This is not a stored dataset.');
  if (version > FORMAT_VERSION) throw new Error(`The dataset was stored by a newer release (format ${version}).`);
  const manifest = JSON.parse(new TextDecoder().decode(take(manifestBytes))) as Manifest;

  const { units, warnings, referenceCount, periods, groups, circumstances, repeats } = manifest;
  const count = units.length;
  const labels = (names: readonly string[]): Labels => ({ names, of: integers(count) });
  const variables = manifest.variables.map(({ priced, randomPrices, ...named }) => ({
    ...named,
    means: floats(count),
    deviations: floats(count),
    prices: priced ? floats(count) : null,
    ...(randomPrices && { priceDeviations: floats(count) }),
  }));
  const covariance: CovarianceFactor | null = manifest.covariance && {
    shockCount: manifest.covariance.shockCount,
    starts: integers(count * variables.length + 1),
    shocks: integers(manifest.covariance.entries),
    loadings: floats(manifest.covariance.entries),
    linksUnits: manifest.covariance.linksUnits,
  };
  const dataset = {
    units,
    variables,
    covariance,
    warnings,
    ...(referenceCount && { referenceCount }),
    ...(periods && { periods: labels(periods) }),
    ...(groups && { groups: labels(groups) }),
    ...(circumstances && {
      circumstances: circumstances.map((named) => ({ ...named, values: floats(count - (referenceCount ?? 0)) })),
    }),
    ...(repeats && { repeats: integers(count) }),
  };
  return manifest.stages ? withLinks(dataset, manifest.stages) : dataset;
}
