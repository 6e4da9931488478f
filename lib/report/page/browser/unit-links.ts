// A report that is a page of its own keeps the unit in its address. Inside another page, the address is that page's.
import type { Observation } from '../data.ts';
import { html } from '../html.ts';
import { isolated } from '../phrases.ts';
import { addressIn, fragmentOf } from '../unit-address.ts';
import { fill, find } from './dom.ts';
import type { View } from './view.ts';

/** The link to what the unit's view shows. */
export function linkTo({ results, unit, period, level }: View): string {
  const alpha = level.value === results.firstLevel ? undefined : (level.value.alpha ?? undefined);
  return new URL(`#${fragmentOf({ unit: unit.value, period: period.value, alpha })}`, location.href).href;
}

/** In the period that is wanted, or else the one on show, or else the unit's latest. */
export function chooseUnit({ results, unit, period }: View, wanted: Observation): void {
  const has = (one: string | undefined): boolean =>
    results.positionOf({ unit: wanted.unit, period: one }) !== undefined;
  period.value = [wanted.period ?? period.value, ...results.periods.toReversed()].find(has);
  unit.value = wanted.unit;
}

function jumpToUnit({ root }: View): void {
  const section = find(root, '#unit');
  section.focus({ preventScroll: true });
  section.scrollIntoView();
}

export function goToUnit(view: View, wanted: Observation): void {
  history.pushState(null, '', '#');
  chooseUnit(view, wanted);
  history.replaceState(null, '', linkTo(view));
  jumpToUnit(view);
}

/** Shows the unit that the address names, now and whenever that changes, and keeps such an address up to date. */
export function followAddress(view: View): void {
  const { root, results, unit, period, level, signal } = view;
  const notice = root.querySelector('#unit .unknown');
  if (!notice) return;
  const showAddressed = (): void => {
    const address = addressIn(location.hash);
    if (!address) return;
    if (results.positionsOf(address.unit).length > 0) {
      notice.replaceChildren();
      level.value = results.data.levels.find(({ alpha }) => alpha === address.alpha) ?? level.value;
      chooseUnit(view, address);
    } else {
      fill(
        notice,
        html`<p class="notice">The link names ${isolated(address.unit)}, but this report has no such unit.</p>`,
      );
    }
    jumpToUnit(view);
  };
  showAddressed();
  addEventListener('hashchange', showAddressed, { signal });
  for (const choice of [unit, period, level]) {
    choice.listen(() => {
      notice.replaceChildren();
      if (addressIn(location.hash)) history.replaceState(null, '', linkTo(view));
    });
  }
}
