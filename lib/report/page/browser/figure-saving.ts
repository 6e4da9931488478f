import { html } from '../html.ts';
import { fill } from './dom.ts';
import { downloadFrom } from './download.ts';
import { type Drawing, figureSvg, titleOf } from './figure-svg.ts';

/** A chart that is 7½ inches wide on paper gets 384 dots an inch. */
const PNG_SCALE = 4;
const LONGEST_FILE_NAME = 80;

async function pngOf({ markup, width, height }: Drawing): Promise<Blob | null> {
  const image = new Image();
  // The page's policy allows images from data: alone.
  image.src = `data:image/svg+xml,${encodeURIComponent(markup)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: PNG_SCALE * width,
    height: PNG_SCALE * height,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

async function save(figure: Element, format: string): Promise<void> {
  const drawing = figureSvg(figure);
  const file = format === 'svg' ? new Blob([drawing.markup], { type: 'image/svg+xml' }) : await pngOf(drawing);
  if (!file) throw new Error('The browser made no image.');
  const words =
    titleOf(figure)
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  downloadFrom(URL.createObjectURL(file), `${words.join('-').slice(0, LONGEST_FILE_NAME)}.${format}`);
}

/** Puts buttons under each chart in `root`, until the signal ends them. */
export function enableSaving(root: HTMLElement, signal: AbortSignal): void {
  for (const figure of root.querySelectorAll('figure')) {
    const place = figure.appendChild(document.createElement('div'));
    place.className = 'save-chart';
    const buttons = ['svg', 'png'].map(
      (format) => html`<button type="button" value="${format}">Save as ${format.toUpperCase()}</button>`,
    );
    fill(place, html`<span aria-live="polite"></span>${buttons}`);
    const tell = (text: string): void => place.children[0].replaceChildren(text);
    for (const button of place.querySelectorAll('button')) {
      button.addEventListener('click', () => {
        tell('');
        save(figure, button.value).catch(() => tell('This browser could not make the file.'));
      });
    }
    signal.addEventListener('abort', () => place.remove());
  }
}
