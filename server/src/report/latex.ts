import type { Rational } from '../math/rational.js';

const GREEK =
  'α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ' +
  'τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ' +
  'ℓ ell ≤ le ≥ ge ∈ in ∪ cup ≈ approx … ldots';
const MATH = new Map([...GREEK.matchAll(/(\S) (\S+)/g)].map(([, character, name]) => [character, `\\${name}`]));

/** Any text, safe in text mode. A character that pdfLaTeX lacks shows as its code there, and as itself elsewhere. */
export function latexText(text: string): string {
  return text.replace(/[^A-Za-z0-9 ,.:()=/*+[\]]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    if (character === "'") return "$'$";
    if ('<>-'.includes(character)) return `\${${character}}$`;
    if (MATH.has(character)) return `$${MATH.get(character)}$`;
    if (code >= 0x2080 && code <= 0x2089) return `$_${code - 0x2080}$`;
    if (character === '_') return '\\_';
    if (code < 128) return `\\texttt{\\char${code}}`;
    if (/[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/.test(character)) return character;
    return `\\ifdefined\\Umathcode ${character}\\else\\texttt{[U+${code.toString(16).toUpperCase()}]}\\fi{}`;
  });
}

export function latexNumber(value: Rational): string {
  const sign = value.sign() < 0 ? '-' : '';
  return value.isInteger()
    ? `$${value.toString()}$`
    : `$${sign}\\frac{${value.abs().numerator}}{${value.denominator}}$`;
}

/** A picture to include in a paper, or a whole document around it. */
export function latexFile(preamble: readonly string[], picture: readonly string[], standalone: boolean): string {
  const fitted = [
    '\\begin{document}',
    '\\setbox0=\\hbox{%',
    ...picture,
    '}',
    '\\hoffset=-1in \\voffset=-1in',
    '\\ifdefined\\pagewidth\\let\\pdfpagewidth\\pagewidth\\let\\pdfpageheight\\pageheight\\fi',
    '\\pdfpagewidth=\\dimexpr\\wd0+20pt \\pdfpageheight=\\dimexpr\\ht0+\\dp0+20pt',
    '\\shipout\\vbox{\\kern10pt\\hbox{\\kern10pt\\box0}}',
    '\\end{document}',
  ];
  const lines = standalone
    ? ['\\documentclass{article}', ...preamble, ...fitted]
    : [`% Needs ${preamble.join(' ')}`, ...picture];
  return `${lines.join('\n')}\n`;
}
