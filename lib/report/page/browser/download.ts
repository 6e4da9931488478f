/** A browser may ask where to save a file before it reads it. */
const DOWNLOAD_MILLISECONDS = 600_000;

/** From an address that `URL.createObjectURL` made, which is then given back. */
export function downloadFrom(href: string, name: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}
