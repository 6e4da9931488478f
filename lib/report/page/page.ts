import type { Changes } from '../changes.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import type { Rendering } from '../sink.ts';
import { SCRIPT, SCRIPT_HASH, STYLES } from './assets.generated.ts';
import { dataBlock, html } from './html.ts';
import { draftReport, type PageLimits } from './report.ts';

export type { PageLimits };

const POLICY = `default-src 'none'; script-src 'sha256-${SCRIPT_HASH}'; style-src 'unsafe-inline'; img-src data:`;

function head(title: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${html`<title>${title}</title>`.markup}
<link rel="icon" href="data:,">
<style>${STYLES}</style>
</head>
`;
}

/** A page in the report's styles that needs no script. */
export function plainPage(title: string, markup: string): string {
  const heading = html`<header><div class="column"><h1>${title}</h1></div></header>`.markup;
  return `${head(title)}<body>\n${heading}\n<main class="column"><section>${markup}</section></main>\n</body>\n</html>\n`;
}

/** One file that loads nothing. It holds no date or path, so the same results give the same bytes anywhere. */
export function renderPage(sheet: ScoreSheet, changesOf: () => Changes | null, limits?: PageLimits): Rendering {
  const draft = draftReport(sheet, limits);
  return {
    add(rows) {
      draft.add(rows);
      return '';
    },
    *close() {
      const report = draft.finish(changesOf());
      yield `${head(report.title)}<body>\n${report.markup}\n`;
      for (const [id, json] of report.blocks()) yield dataBlock(id, json);
      yield `<script>${SCRIPT}</script>\n</body>\n</html>\n`;
    },
  };
}
