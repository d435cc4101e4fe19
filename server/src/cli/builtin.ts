import { createRequire } from 'node:module';

interface Builtins {
  'node:tty': typeof import('node:tty');
  'node:v8': typeof import('node:v8');
}

/** These take longer to load than a small game takes to solve, so they are loaded when they are needed. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return createRequire(__filename)(name) as Builtins[Name];
}
