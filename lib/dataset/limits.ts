const MEGABYTE = 1024 * 1024;

/** What the product takes. Past these it refuses before the memory is spent. */
export const LIMITS = {
  units: 100_000,
  variables: 50,
  alphas: 32,
  fileBytes: 128 * MEGABYTE,
  /** One sheet of a workbook, unzipped. It is streamed. */
  unpackedBytes: 1024 * MEGABYTE,
  /** A workbook's shared text and styles, unzipped. They are held in memory. */
  workbookTextBytes: 128 * MEGABYTE,
  /** Characters in one cell of a workbook. */
  cellLength: 4_000_000,
  /** XML elements of a workbook with nothing in them. A sheet has 1,048,576 rows. */
  emptyElements: 1_100_000,
  /** Cells of an .xls file, each of which is held as an object. */
  xlsCells: 2_000_000,
  /** Lists and objects inside each other, in any JSON. */
  nesting: 64,
  settingsBytes: 4 * MEGABYTE,
  columns: 2_000,
  lines: 10_000_000,
  lineLength: 200_000,
  /** Rows of a file with repeated observations. */
  observations: 2_000_000,
  /** Numbers kept from one file: its rows times the columns that have a role. */
  numbers: 30_000_000,
  /** Cells of sheets that are joined side by side, and so held in memory. */
  joinedCells: 6_000_000,
  nameLength: 500,
  /** Units that a warning names, before it counts the rest. */
  listed: 200,
  /** Pairs in a covariance file. */
  covariances: 5_000_000,
  /** Cells of a covariance file that are too entangled to factor sparsely. */
  denseCells: 3_200,
  /** Non-zero entries of the covariance factor. */
  loadings: 30_000_000,
} as const;
