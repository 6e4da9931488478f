import type { JSX } from 'preact';
import { measureOf } from '../../measures/catalogue.ts';
import { QUESTIONS } from '../../questions/catalogue.ts';
import { AllSettings } from './all-settings.tsx';
import { Comparison } from './comparison.tsx';
import { measuresOf } from './measure-picker.tsx';
import { Caution, Noise } from './noise.tsx';
import { OptionCard } from './option-card.tsx';
import { StepPage, Warnings, type DraftProps } from './parts.tsx';
import { Problems } from './problems.tsx';

function Questions({ store, draft }: DraftProps): JSX.Element {
  const { measures } = draft.settings;
  const titles = measuresOf(draft).map((name) => measureOf(name).title);
  return (
    <fieldset>
      <legend>Your question</legend>
      <div class="cards">
        <OptionCard
          group="question"
          title="The overall picture"
          hint="The usual measures for your columns."
          isChosen={!measures}
          onChoose={() => store.choose({ measures: undefined })}
        />
        {QUESTIONS.map(({ title, hint, answers }, at) => {
          const answer = draft.inspection.prospects?.answers[at];
          return (
            <OptionCard
              group="question"
              title={title}
              hint={hint}
              need={answer?.need}
              isChosen={answers.some((names) => names.join() === measures?.join())}
              onChoose={() => store.choose({ measures: [...(answer?.measures ?? answers[0])] })}
            />
          );
        })}
      </div>
      {titles.length > 0 && <p class="note">Measures: {titles.join(' · ')}</p>}
    </fieldset>
  );
}

export function QuestionStep(props: DraftProps): JSX.Element {
  return (
    <StepPage title="What do you want to know?" lead="Choose a question, and say how far the figures can be trusted.">
      <Questions {...props} />
      <Noise {...props} />
      <Caution {...props} />
      <Comparison {...props} />
      <Problems {...props} />
      <Warnings warnings={props.draft.inspection.studyWarnings} />
      <AllSettings {...props} />
    </StepPage>
  );
}
