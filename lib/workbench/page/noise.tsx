import type { JSX } from 'preact';
import { measureOf } from '../../measures/catalogue.ts';
import { printable } from '../../report/text.ts';
import type { Settings } from '../../study/settings.ts';
import { TextBox } from './fields.tsx';
import { measuresOf } from './measure-picker.tsx';
import { OptionCard } from './option-card.tsx';
import type { DraftProps } from './parts.tsx';
import { rolesOf } from './opening.ts';

const USUAL_SHARE = 0.05;
const WITH_BEST_ESTIMATE = [0.95, 0.5];
const FACE_VALUE = [0.5];
const NO_LEVELS = { alpha: undefined, confidence: undefined };

const tidy = (value: number): number => Number(value.toPrecision(12));

/** Text that is no share from 0 to 100% gives way to the share as it was. */
function Percent(props: { label: string; share?: number; onShare(share: number): void }): JSX.Element {
  const { label, share, onShare } = props;
  function commit(text: string): void {
    const typed = parseFloat(text) / 100;
    if (typed >= 0 && typed <= 1) onShare(tidy(typed));
  }
  const value = share === undefined ? '' : String(tidy(100 * share));
  return (
    <label class="percent">
      <span>{label}</span>
      <TextBox type="number" min={0} max={100} step="any" value={value} onCommit={commit} />%
    </label>
  );
}

function kindOf({ settings: { cv, period }, inspection: { prospects } }: DraftProps['draft']): string {
  if (cv !== undefined) return cv === 'auto' ? 'unknown' : typeof cv === 'number' ? 'share' : 'shares';
  if (period !== undefined) return 'periods';
  return prospects?.isNoisy && !prospects.isNoiseStated ? 'unknown' : 'file';
}

export function Noise({ store, draft }: DraftProps): JSX.Element {
  const { cv, period, time, question, measures } = draft.settings;
  const roles = rolesOf(draft);
  const isStated = draft.files.covariance || roles.columns.some(({ position }) => roles.of(position) === 'noise');
  const kind = kindOf(draft);
  const apart: Settings = { time: time ?? period, period: undefined, estimate: undefined };
  const stating = (shares: Settings['cv'], more: Settings = {}): void =>
    store.choose({ ...(kind === 'periods' && apart), cv: shares, ...more });
  const hasAlpha = measuresOf(draft).some((name) => measureOf(name).hasAlpha);
  const comparesPeriods = !!(question ?? measures) && measuresOf(draft).some((name) => measureOf(name).needs.periods);
  return (
    <fieldset>
      <legend>How noisy are the figures?</legend>
      <div class="cards">
        <OptionCard
          group="noise"
          title="I don’t know"
          hint="The noise is estimated from the data. You get scores at 95% confidence, and a best estimate."
          need={draft.files.covariance ? 'The covariance file states it.' : draft.inspection.prospects?.needToEstimate}
          isChosen={kind === 'unknown'}
          onChoose={() => stating('auto', hasAlpha ? { confidence: WITH_BEST_ESTIMATE } : {})}
        />
        <OptionCard
          group="noise"
          title={isStated ? 'As the file states' : 'They are exact'}
          hint={isStated ? 'Each figure has its own deviation.' : 'No allowance for noise, as in classical DEA.'}
          isChosen={kind === 'file'}
          onChoose={() => store.choose({ ...apart, cv: undefined, ...(!isStated && NO_LEVELS) })}
        />
        <OptionCard
          group="noise"
          title="One share for all"
          hint="Each figure is typically off by some per cent."
          isChosen={kind === 'share'}
          onChoose={() => stating(USUAL_SHARE)}
        />
        <OptionCard
          group="noise"
          title="A share per column"
          hint="Some columns are known better than others."
          need={roles.variables.length === 0 && 'Needs inputs and outputs.'}
          isChosen={kind === 'shares'}
          onChoose={() => stating(roles.sharesWith(({ share }) => share ?? USUAL_SHARE))}
        />
        <OptionCard
          group="noise"
          title="As the periods vary"
          hint="A unit’s periods are averaged, and their spread is the noise."
          need={
            (time ?? period) === undefined
              ? 'Needs a “Period” column.'
              : comparesPeriods && 'It averages the periods, and your question compares them.'
          }
          isChosen={kind === 'periods'}
          onChoose={() => store.choose({ period: period ?? time, time: undefined, frontier: undefined, cv: undefined })}
        />
      </div>
      {cv !== undefined && cv !== 'auto' && (
        <div class="controls shares">
          {typeof cv === 'number' ? (
            <Percent label="Typical error (one standard deviation)" share={cv} onShare={(share) => stating(share)} />
          ) : (
            roles.variables.map((variable) => (
              <Percent
                label={printable(variable.name)}
                share={variable.share}
                onShare={(share) => stating(roles.sharesWith((one) => (one === variable ? share : one.share)))}
              />
            ))
          )}
        </div>
      )}
    </fieldset>
  );
}

/** How much of the benefit of the doubt the units get. There is no choice without noise. */
export function Caution({ store, draft }: DraftProps): JSX.Element {
  const { alpha, confidence, joint, distribution } = draft.settings;
  const need = !draft.inspection.prospects?.isNoisy
    ? 'Needs some noise.'
    : !measuresOf(draft).some((name) => measureOf(name).hasAlpha) && 'Needs a measure that allows for noise.';
  const isAtFaceValue = alpha
    ? alpha.join() === FACE_VALUE.join() && !joint && distribution !== 'any'
    : !confidence && !!need;
  const isOwn = confidence ? confidence.join() !== WITH_BEST_ESTIMATE.join() : alpha && !isAtFaceValue;
  return (
    <fieldset>
      <legend>How sure do you need to be?</legend>
      <div class="cards">
        <OptionCard
          group="caution"
          title="Show a range of risks"
          hint="For figures that are true averages: see each score as the margin for noise grows."
          need={need}
          isChosen={!alpha && !confidence && !need}
          onChoose={() => store.choose(NO_LEVELS)}
        />
        <OptionCard
          group="caution"
          title="95% confidence, and a best estimate"
          hint="For figures measured with error: only about 5% of units are scored too low, if the noise is right."
          need={need}
          isChosen={!!confidence && !isOwn}
          onChoose={() => store.choose({ confidence: WITH_BEST_ESTIMATE })}
        />
        <OptionCard
          group="caution"
          title="Take them at face value"
          hint="No margin for noise. If there is some, most units are scored too low."
          isChosen={isAtFaceValue}
          onChoose={() =>
            store.choose({ joint: undefined, distribution: undefined, ...(need ? NO_LEVELS : { alpha: FACE_VALUE }) })
          }
        />
      </div>
      {isOwn && <p class="note">The levels are those under “All settings”.</p>}
    </fieldset>
  );
}
