import type { Duration } from 'aws-cdk-lib';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { THROTTLED } from '../runs/budgets.ts';
import type { ServiceContext } from './context.ts';
import { ServiceFunction } from './service-function.ts';
import { createMachine, grantChildren, invoke, PASSING_FAULTS, waitAsAsked, type Patience } from './workflow.ts';

/** With three attempts that all time out, this still leaves a child inside its five minutes. */
const SOLVE_PATIENCE: Patience = { errors: PASSING_FAULTS, attempts: 10, longestPauseSeconds: 8 };

export interface PipelineProps {
  concurrency: number;
  runsAtOnce: number;
  runTimeout: Duration;
}

/**
 * plan → Distributed Map of solve → summary. Plan is asked again until it is the run's turn. The summary sends unfinished
 * tasks round again, so no fault inside the Map ends a run. Every other fault goes to the step that records it.
 */
export class Pipeline extends Construct {
  readonly machine: sfn.StateMachine;

  constructor(scope: Construct, context: ServiceContext, { concurrency, runsAtOnce, runTimeout }: PipelineProps) {
    super(scope, 'Pipeline');
    const recordFailure = invoke(this, 'RecordFailure', new ServiceFunction(this, 'fail', context).announcesRuns());
    const planner = new ServiceFunction(this, 'plan', context).configure('runsAtOnce', String(runsAtOnce));
    const plan = invoke(this, 'Plan', planner);
    const solveAll = this.#solveAll(new ServiceFunction(this, 'solve', context), concurrency);
    const summary = invoke(this, 'Summary', new ServiceFunction(this, 'summary', context).announcesRuns());

    recordFailure.next(new sfn.Fail(this, 'Failed', { error: 'RunFailed', cause: "The run's status tells why." }));
    plan.addCatch(recordFailure, { resultPath: '$.error' });
    solveAll.addCatch(summary, { resultPath: sfn.JsonPath.DISCARD });
    summary.addCatch(recordFailure, { resultPath: '$.error' });

    const isPlanned = new sfn.Choice(this, 'IsPlanned')
      .when(sfn.Condition.isPresent('$.refusal'), recordFailure)
      .when(sfn.Condition.isPresent('$.runsAhead'), waitAsAsked(this, 'Queue').next(plan))
      .otherwise(solveAll);
    const hasTasksLeft = new sfn.Choice(this, 'HasTasksLeft')
      .when(sfn.Condition.isPresent('$.tasks[0]'), waitAsAsked(this, 'Pause').next(solveAll))
      .otherwise(new sfn.Succeed(this, 'Finished'));
    solveAll.next(summary).next(hasTasksLeft);

    this.machine = createMachine(this, context, plan.next(isPlanned), runTimeout);
    grantChildren(this.machine);
  }

  /** One Express child for each task, so that the longest that a child can take is that of one task's retries. */
  #solveAll(handler: ServiceFunction, concurrency: number): sfn.DistributedMap {
    const solve = invoke(this, 'Solve', handler, [SOLVE_PATIENCE]);
    const gaveWay = new sfn.Pass(this, 'GiveWay', { result: sfn.Result.fromString(THROTTLED) });
    solve.addCatch(gaveWay, { errors: PASSING_FAULTS });
    solve.addCatch(new sfn.Pass(this, 'LeaveForSummary', { result: sfn.Result.fromObject({}) }));
    return new sfn.DistributedMap(this, 'SolveAll', {
      label: 'SolveAll',
      itemsPath: '$.tasks',
      itemSelector: { 'run.$': '$.run', 'task.$': '$$.Map.Item.Value' },
      mapExecutionType: sfn.StateMachineType.EXPRESS,
      maxConcurrency: concurrency,
      resultPath: '$.outcomes',
    }).itemProcessor(solve);
  }
}
