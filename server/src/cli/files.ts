import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { type Decoded, decode, EncodingError } from '../base/encoding.js';
import { LimitError, type Limits } from '../base/limits.js';
import { count } from '../base/plurals.js';
import { Exit, Status } from './exit.js';

const STANDARD_INPUT = '-';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

function failure(action: string, file: string, error: unknown): Exit {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Exit(Status.WrongCall, `Cannot ${action} ${nameOf(file)}: ${CAUSES[code] ?? message}.`);
}

export function nameOf(file: string): string {
  return file === STANDARD_INPUT ? '<stdin>' : file;
}

/** Reads no further than the limit, so an endless input is refused too. */
export async function readBytes(file: string, { megabytes }: Limits): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === STANDARD_INPUT
      ? process.stdin
      : fs.createReadStream(file, { highWaterMark: 1 << 20 })) {
      chunks.push(chunk as Buffer);
      size += (chunk as Buffer).length;
      if (size > megabytes * 1e6) break;
    }
  } catch (error) {
    throw failure('read', file, error);
  }
  if (size > megabytes * 1e6)
    throw new LimitError(`${nameOf(file)} is larger than ${count(megabytes, 'megabyte')}.`, 'megabytes');
  return Buffer.concat(chunks);
}

/** Runs a decoder, and names the file if its bytes cannot be read. */
export function decoding<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof EncodingError)
      throw new Exit(Status.WrongCall, `Cannot read ${nameOf(file)}. ${error.message}`);
    throw error;
  }
}

export async function readText(file: string, limits: Limits): Promise<Decoded> {
  const bytes = await readBytes(file, limits);
  return decoding(file, () => decode(bytes));
}

/** Writes beside the file and then renames, so that a failure leaves the old file whole. */
export function replaceFile(file: string, bytes: Uint8Array): void {
  let temporary: string | undefined;
  try {
    const target = fs.realpathSync(file);
    fs.accessSync(target, fs.constants.W_OK);
    temporary = `${target}.${randomUUID().slice(0, 8)}.tmp`;
    fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true });
    fs.chmodSync(temporary, fs.statSync(target).mode);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw failure('write', file, error);
  }
}
