import type { S3Event } from 'aws-lambda';
import { LOCAL } from './template.ts';
import type { LocalVersion, VersionStore } from './versions.ts';

// What S3 says of versions: its events, and its answer to ListObjectVersions.

const PAGE_SIZE = 1000;

const encodeKey = (key: string): string => key.split('/').map(encodeURIComponent).join('/').replaceAll('%20', '+');
const escapeXml = (text: string): string => text.replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function elements(fields: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(fields)
    .map(([name, value]) => (value === undefined ? '' : `<${name}>${value}</${name}>`))
    .join('');
}

export function eventOf({ key, versionId, time, isDeleteMarker, isCopy }: LocalVersion): S3Event {
  const eventName = isDeleteMarker ? 'ObjectRemoved:DeleteMarkerCreated' : `ObjectCreated:${isCopy ? 'Copy' : 'Put'}`;
  const object = { key: encodeKey(key), versionId, sequencer: Math.floor(time).toString(16).toUpperCase() };
  const s3 = { bucket: { name: LOCAL.bucket }, object };
  return { Records: [{ eventName, eventTime: new Date(time).toISOString(), s3 }] } as S3Event;
}

export function versionListOf(store: VersionStore, query: URLSearchParams): string {
  const spell = query.get('encoding-type') === 'url' ? encodeKey : escapeXml;
  const all = store.list(query.get('prefix') ?? '');
  const marked = all.findIndex(({ versionId }) => versionId === query.get('version-id-marker'));
  const rest = marked >= 0 ? all.slice(marked + 1) : all.filter(({ key }) => key > (query.get('key-marker') ?? ''));
  const page = rest.slice(0, Number(query.get('max-keys') ?? PAGE_SIZE));
  const entries = page.map((version) => {
    const content = version.isDeleteMarker ? undefined : store.describe(version);
    const entry = elements({
      Key: spell(version.key),
      VersionId: version.versionId,
      IsLatest: store.of(version.key)[0] === version,
      LastModified: new Date(Math.floor(version.time / 1000) * 1000).toISOString(),
      ETag: content && `"${content.md5}"`,
      Size: content?.size,
    });
    return elements({ [content ? 'Version' : 'DeleteMarker']: entry });
  });
  const last = page.length < rest.length ? page.at(-1) : undefined;
  const paging = { IsTruncated: !!last, NextKeyMarker: last && spell(last.key), NextVersionIdMarker: last?.versionId };
  return elements({ ListVersionsResult: elements(paging) + entries.join('') });
}
