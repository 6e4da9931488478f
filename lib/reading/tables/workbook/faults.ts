import { refusal, InputError, type Problem } from '../../../dataset/errors.ts';
import { LIMITS } from '../../../dataset/limits.ts';
import { formatCount } from '../../../dataset/wording.ts';

export const COPY_THE_TABLE = 'Copy the table alone into a new workbook, or save it as CSV.';

/** Why a workbook cannot be read, from code that does not know the file's name. */
export class WorkbookFault extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.reason);
    this.problem = problem;
  }
}

export function pastLimit(limit: number, what: string): WorkbookFault {
  const reason = `The workbook has more than ${formatCount(limit)} ${what}, which is the limit.`;
  return new WorkbookFault({ reason, fix: COPY_THE_TABLE });
}

export function tooManyEmpties(): WorkbookFault {
  return pastLimit(LIMITS.emptyElements, 'empty rows, cells or other entries');
}

export function cellTooLong(row?: number): WorkbookFault {
  const reason = `A cell is longer than ${formatCount(LIMITS.cellLength)} characters, which is the limit.`;
  return new WorkbookFault({ row, reason, fix: 'Shorten or clear it.' });
}

export function needsPassword(): WorkbookFault {
  return new WorkbookFault({ reason: 'The workbook has a password.', fix: 'Save a copy without one.' });
}

export function notAWorkbook(): WorkbookFault {
  const reason = 'The file is a zip archive or an office document, but not an .xlsx workbook, nor .xls or .ods.';
  return new WorkbookFault({ reason, fix: 'Save the table as .xlsx or as CSV.' });
}

/** Whatever else stops the parsers is damage. */
export function asRefusal(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (error instanceof WorkbookFault) return refusal(name, error.problem);
  return refusal(name, { reason: 'The workbook is damaged or cut short.', fix: 'Open it and save it again.' });
}
