// What a user does in the workbench.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';

export async function settle(page: Page) {
  await page.waitForFunction(() => !document.querySelector('dialog[open], [aria-busy="true"]'));
}

export async function press(page: Page, name: string | RegExp) {
  await page.getByRole('button', { name, exact: true }).click();
  await settle(page);
}

export async function give(page: Page, files: Record<string, string | Uint8Array>) {
  const chosen = Object.entries(files).map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) }));
  await page.getByLabel(/^(Choose a|Replace the) file$/).setInputFiles(chosen);
  await settle(page);
}

export async function drop(page: Page, name: string, content: string | number, place = 'body') {
  await page.evaluate(
    ([name, content, place]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([typeof content === 'number' ? new Uint8Array(content) : content], name));
      document
        .querySelector(place)!
        .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, content, place] as const,
  );
  await settle(page);
}

export async function choose(page: Page, label: string | RegExp, option?: string) {
  const control = page.getByLabel(label, { exact: option !== undefined });
  await (option === undefined ? control.check() : control.selectOption({ label: option }));
  await settle(page);
}

export async function type(page: Page, label: string | RegExp, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
  await settle(page);
}

export function rolesIn(page: Page) {
  return page
    .locator('.sheet select')
    .evaluateAll((menus: HTMLSelectElement[]) => menus.map(({ selectedOptions }) => selectedOptions[0].text));
}

export async function download(page: Page, name: string, control = `a[download="${name}"]`) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.locator(control).click()]);
  if (file.suggestedFilename() !== name) throw new Error(`${name} came as ${file.suggestedFilename()}.`);
  return readFileSync(await file.path());
}
