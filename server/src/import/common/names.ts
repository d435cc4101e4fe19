import { isName } from '../../syntax/lexer.js';

/** One name space of the output. A name is kept if our language allows it and it is free. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  claim(wanted: string): string {
    const base = validName(wanted);
    let name = base;
    let suffix = this.lastSuffix.get(base) ?? 1;
    while (this.taken.has(name)) name = `${base}_${++suffix}`;
    this.lastSuffix.set(base, suffix);
    this.taken.add(name);
    return name;
  }
}

export function validName(wanted: string): string {
  const plain = wanted.normalize('NFC').replace(/[^\p{L}\p{N}_']/gu, '_');
  if (isName(plain)) return plain;
  return isName(`${plain}_`) ? `${plain}_` : `_${plain}`;
}
