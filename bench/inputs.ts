// An input is a model's file, with constants for it. Those that are made here go in a folder that lasts for one run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { families, random } from './generate.mjs';

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'ptg-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));

export function saved(name, text) {
  const file = path.join(scratch, name);
  fs.writeFileSync(file, text);
  return file;
}

export const family = (name, size) => ({ file: saved(`${name}-${size}.ptg`, families[name](size, 1)), define: {} });

export const model = (name, define) => ({ file: path.resolve(`bench/models/${name}.ptg`), define });

/** Made-up prices with a morning and an evening peak, and two decimals. */
export function withMadeUpPrices(name, hours) {
  const { int } = random(1);
  const price = (hour) => (7000 + Math.round(3000 * Math.sin((hour * Math.PI) / 6)) + int(-1500, 1500)) / 100;
  const rows = Array.from({ length: hours }, (_, hour) => price(hour));
  return model(name, { FILE: saved(`prices-${hours}.csv`, `Deutschland/Luxemburg\n${rows.join('\n')}\n`) });
}
