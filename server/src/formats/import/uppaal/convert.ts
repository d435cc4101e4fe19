import type { Budget } from '../../../game/budget.js';
import type { Findings, Source } from '../findings.js';
import type { ImportOptions, ImportResult } from '../result.js';

export function hasOwnGoal(model: Source, budget: Budget): boolean {
  return Boolean(model && budget);
}

export function importUppaal(model: Source, _: ImportOptions, findings: Findings, budget: Budget): ImportResult {
  budget.spend(1);
  findings.refuse(model.at(0), 'UPPAAL models cannot be read.');
  return findings.refused();
}
