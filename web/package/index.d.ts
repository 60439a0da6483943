/** What `pagelab run --format json` prints, and what it would say on standard error. */
export interface Answer {
  schema: 1;
  command: string;
  name?: string;
  question?: string;
  /** The fields depend on the analysis. Integers past 2^53 are rounded. */
  results: Record<string, any>[];
  inputs?: Record<string, any>[];
  warnings: string[];
  notices: string[];
  /** One message for each of the scenario's expectations that failed. */
  unmet: string[];
}

/**
 * Runs a scenario, given as YAML or as an object with the same keys. Paths are relative to the
 * working folder. Bad input rejects, with the message that the command would print.
 */
export function run(scenario: string | Record<string, unknown>): Promise<Answer>;
