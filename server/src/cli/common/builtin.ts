interface Builtins {
  'node:os': typeof import('node:os');
  'node:worker_threads': typeof import('node:worker_threads');
  'node:tty': typeof import('node:tty');
  'node:v8': typeof import('node:v8');
}

/** These take longer to load than a small game takes to solve, so they are loaded when they are needed. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(name) as Builtins[Name];
}
