// Case conversion by the rules of the `heck` crate, which Tauri, strum and tauri-specta use.

/** Unlike in most schemes, digits never start or end a word. */
function wordsOf(name: string): string[] {
  return name.split(/[^\p{L}\p{N}]+/u).flatMap((run) => {
    const chars = [...run];
    const words = [''];
    let mode: 'lower' | 'upper' | undefined;
    chars.forEach((char, index) => {
      const isUpper = /\p{Lu}/u.test(char);
      const endsAcronym = mode === 'upper' && /\p{Ll}/u.test(chars[index + 1] ?? '');
      if (isUpper && (mode === 'lower' || endsAcronym)) words.push('');
      words[words.length - 1] += char.toLowerCase();
      if (isUpper) mode = 'upper';
      else if (/\p{Ll}/u.test(char)) mode = 'lower';
    });
    return words.filter(Boolean);
  });
}

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `style` is spelt as in strum's attributes. An unknown one leaves the name as it is. */
export function convertCase(name: string, style: string | undefined): string {
  const words = wordsOf(name);
  switch (style) {
    case 'camelCase':
    case 'mixed_case':
      return words.map((word, index) => (index === 0 ? word : capitalize(word))).join('');
    case 'PascalCase':
      return words.map(capitalize).join('');
    case 'snake_case':
      return words.join('_');
    case 'kebab-case':
    case 'kebab_case':
      return words.join('-');
    case 'SCREAMING_SNAKE_CASE':
    case 'shouty_snake_case':
      return words.join('_').toUpperCase();
    case 'SCREAMING-KEBAB-CASE':
      return words.join('-').toUpperCase();
    case 'Train-Case':
      return words.map(capitalize).join('-');
    case 'title_case':
      return words.map(capitalize).join(' ');
    case 'lowercase':
      return name.toLowerCase();
    case 'UPPERCASE':
      return name.toUpperCase();
    default:
      return name;
  }
}
