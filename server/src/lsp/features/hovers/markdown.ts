/** Names and formulas stay text: nothing in them can become markup. */
export function plain(text: string): string {
  return text.replace(/[\\`*_<>|~&$]|\](?=[(:])/g, '\\$&');
}

export function code(text: string): string {
  return `\`${text}\``;
}

export function block(text: string, language = 'ptg'): string {
  return `\`\`\`${language}\n${text}\n\`\`\``;
}
