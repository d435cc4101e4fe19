// Runs the seeded properties of some test files on many cases: at-length.mjs FILTER [RUNS [FIRST_SEED]]
import { spawnSync } from 'node:child_process';

const [filter, runs = '10000', seed = '1'] = process.argv.slice(2);
const env = { ...process.env, PTG_RUNS: runs, PTG_SEED: seed };
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', filter];
process.exitCode = spawnSync(process.execPath, vitest, { env, stdio: 'inherit' }).status ?? 1;
