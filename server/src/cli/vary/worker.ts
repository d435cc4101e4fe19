import { parentPort, workerData } from 'node:worker_threads';
import { Budget } from '../../base/budget.js';
import { solvePoint } from '../../engine/vary/point.js';
import { Rational } from '../../math/rational.js';
import { dataReader } from '../common/data-files.js';
import { checkMemory } from '../common/memory.js';
import type { VaryJob } from './job.js';

const { text, folder, data, defines, constant, clock, limits } = workerData as VaryJob;
const input = { text, defines, readFile: dataReader(folder, limits, data) };

parentPort?.on('message', (at: string) => {
  const request = { constant, at, clock: Rational.parse(clock) };
  parentPort?.postMessage(solvePoint(input, request, new Budget(limits, checkMemory)));
});
