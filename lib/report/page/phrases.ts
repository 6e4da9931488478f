import type { MeasureFacts } from '../../measures/measure.ts';
import { scaleOf } from '../../questions/findings/figures.ts';
import { series } from '../../questions/findings/prose.ts';
import type { Observation } from './data.ts';
import { type Content, type Html, html } from './html.ts';
import { fragmentOf } from './unit-address.ts';

export function scoreName({ form, label }: MeasureFacts): string {
  return form === 'change' ? label : `${label} score`;
}

/** How to read the scores goes without saying where they are shares of 1. */
export function meaningOf(measure: MeasureFacts): string {
  return `${measure.title}: ${measure.meaning}.${measure.efficient === 1 ? '' : ` ${scaleOf(measure)}`}`;
}

/** A user's text, isolated so that a right-to-left name does not reorder the figures around it. */
export function isolated(text: string): Html {
  return html`<bdi>${text}</bdi>`;
}

/** " in 2023", or nothing in a run without periods. */
export function inPeriod(period: string | undefined): Content {
  return period !== undefined && html` in ${isolated(period)}`;
}

function dateOf({ period }: Observation, dated?: 'dated'): Content {
  return dated && period !== undefined && html`&nbsp;<span class="quiet">(${isolated(period)})</span>`;
}

export function unitName(observation: Observation, dated?: 'dated'): Html {
  return html`${isolated(observation.unit)}${dateOf(observation, dated)}`;
}

/** A name that leads to the unit's own view. */
export function unitLink(observation: Observation, dated?: 'dated'): Html {
  const { unit, period } = observation;
  // As JSON, the names survive the escaping of control characters.
  const link = html`<a href="#${fragmentOf({ unit, period })}" data-unit="${JSON.stringify({ unit, period })}">${isolated(unit)}</a>`;
  return html`${link}${dateOf(observation, dated)}`;
}

export function unitSeries(units: readonly Observation[], most: number, count = units.length): Content {
  return series(
    units.slice(0, most).map((unit) => unitLink(unit)),
    count,
  );
}
