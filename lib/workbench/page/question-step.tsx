import type { JSX } from 'preact';
import { measureOf } from '../../measures/catalogue.ts';
import { questionOf, QUESTIONS } from '../../questions/catalogue.ts';
import { AllSettings } from './all-settings.tsx';
import { Comparison } from './comparison.tsx';
import { measuresOf } from './measure-picker.tsx';
import { Caution, Noise } from './noise.tsx';
import { OptionCard } from './option-card.tsx';
import { StepPage, Warnings, type DraftProps } from './parts.tsx';
import { Problems } from './problems.tsx';

function Questions({ store, draft }: DraftProps): JSX.Element {
  const { question, measures, rts, sbmRts } = draft.settings;
  const changesReturns = question !== undefined && !rts && !sbmRts && questionOf(question).rts === 'vrs';
  const titles = measuresOf(draft).map((name) => measureOf(name).title);
  return (
    <fieldset>
      <legend>Your question</legend>
      <div class="cards">
        <OptionCard
          group="question"
          title="The overall picture"
          hint="The usual measures for your columns."
          isChosen={!question && !measures}
          onChoose={() => store.choose({ question: undefined, measures: undefined })}
        />
        {QUESTIONS.map(({ name, title, hint }, at) => {
          const answer = draft.inspection.prospects?.answers[at];
          return (
            <OptionCard
              group="question"
              title={title}
              hint={hint}
              need={answer?.need}
              isChosen={question === name}
              onChoose={() => store.choose({ question: name, measures: undefined })}
            />
          );
        })}
      </div>
      {titles.length > 0 && <p class="note">Measures: {titles.join(' · ')}</p>}
      {changesReturns && <p class="note">For this question, the default is variable returns to scale.</p>}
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
