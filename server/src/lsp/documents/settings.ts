import { DEFAULT_LIMITS, type LimitName, type Limits } from '../../base/limits.js';

export interface Settings {
  readonly when: 'save' | 'type' | 'request';
  readonly engine: 'sweep' | 'paper';
  readonly lenses: boolean;
  readonly limits: Limits;
  /** The heap of each worker, in megabytes. */
  readonly memory: number;
}

/** Someone who waits in an editor has less patience than a script. */
const EDITOR_SECONDS = 60;
const DEFAULT_MEMORY = 4096;

function field(holder: unknown, ...path: string[]): unknown {
  return path.reduce(
    (value, name) =>
      typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined,
    holder,
  );
}

function choice<Option>(value: unknown, ...options: Option[]): Option {
  return options.find((option) => option === value) ?? options[0];
}

/** Reads the `ptg` section of a client's settings. Whatever is missing or makes no sense gets its default. */
export function readSettings(section: unknown): Settings {
  const limit = (name: string, usual: number): number => {
    const value = field(section, 'limits', name);
    return typeof value === 'number' && value > 0 ? value : usual;
  };
  const limits = { ...DEFAULT_LIMITS, seconds: EDITOR_SECONDS };
  for (const name of Object.keys(limits) as LimitName[]) limits[name] = limit(name, limits[name]);
  return {
    when: choice(field(section, 'solve', 'when'), 'save', 'type', 'request'),
    engine: choice(field(section, 'solve', 'engine'), 'sweep', 'paper'),
    lenses: field(section, 'lenses') !== false,
    limits,
    memory: limit('memory', DEFAULT_MEMORY),
  };
}
