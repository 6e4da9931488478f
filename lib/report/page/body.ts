import { methodsAgreement } from '../agreement/section.ts';
import type { Changes } from '../changes.ts';
import { type Html, html } from './html.ts';
import { aboutOf } from './sections/about.ts';
import { analysisSections, type Section } from './sections/analyses.ts';
import { changesOf } from './sections/changes.ts';
import { findingsSection } from './sections/findings.ts';
import { groupsOf } from './sections/groups.ts';
import { headingOf } from './sections/heading.ts';
import { intervalsOf } from './sections/intervals.ts';
import { outliersOf } from './sections/outliers.ts';
import { peersOf } from './sections/peers.ts';
import { riskOf } from './sections/risk.ts';
import { placeFor, type Run } from './sections/run.ts';
import { stagesOf } from './sections/stages.ts';
import { timeOf } from './sections/time.ts';

function scoreSections(run: Run): Section[] {
  const { levelName } = run.outline;
  const overall: Section[] = [
    ['stages', 'Stages', 'Stage by stage', stagesOf(run)],
    ['time', 'Time', 'Over time', timeOf(run)],
    ['groups', 'Groups', 'The groups side by side', groupsOf(run)],
    ['risk', levelName, `Efficiency against ${levelName.toLowerCase()}`, riskOf(run)],
    ['intervals', 'Intervals', 'Each score’s interval', intervalsOf(run)],
    ['agreement', 'Agreement', 'Do the methods agree?', methodsAgreement(run.sheet)],
  ];
  const detailed: Section[] = [
    ['decomposition', 'Scores', 'Every unit’s scores', placeFor('decomposition')],
    ['frontier', 'Frontier', 'The frontier', run.outline.data.frontier && placeFor('frontier')],
    ['peers', 'Peers', 'The peers that set the scores', peersOf(run)],
    ['outliers', 'Left out', 'Left out of the frontier', outliersOf(run)],
    ['unit', 'Unit', 'One unit in detail', placeFor('unit')],
  ];
  return [...overall, ...analysisSections(run, [...overall, ...detailed]), ...detailed];
}

/** The page as it reads without its script, with a place for each view that the script adds. */
export function bodyOf(run: Run, changes: Changes | null): Html {
  const all: Section[] = [
    ['findings', 'Findings', 'Findings', findingsSection(run)],
    ...(run.sheet.units.length > 0 ? scoreSections(run) : []),
    ['changes', 'Changes', 'Since the last run', changes && changesOf(changes, run.outline)],
    ['about', 'Method', 'For the analyst', aboutOf(run)],
  ];
  const sections = all.filter(([, , , content]) => content);
  return html`<header><div class="column">${headingOf(run)}</div></header>
    <nav aria-label="Sections and ${run.outline.levelName.toLowerCase()}"><div class="column">
      <ul>${sections.map(([id, link]) => html`<li><a href="#${id}">${link}</a></li>`)}</ul>
      ${placeFor('level')}
    </div></nav>
    <main class="column">${sections.map(
      ([id, , heading, content]) =>
        html`<section id="${id}" tabindex="-1" aria-labelledby="${id}-heading">
          <h2 id="${id}-heading">${heading}</h2>${content}</section>`,
    )}</main>
    <footer class="column">Made with ccdea. Amounts are in the data’s own units.
    </footer>`;
}
