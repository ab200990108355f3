// Serde's case rules, which are not those of the `heck` crate: a field splits only at `_`, and a variant
// before every capital.

const lowerFirst = (name: string): string => name.replace(/^[A-Z]/, (letter) => letter.toLowerCase());
const upper = (name: string): string => name.replace(/[a-z]/g, (letter) => letter.toUpperCase());
const lower = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

export function fieldKey(name: string, style: string | undefined): string {
  switch (style) {
    case 'UPPERCASE':
    case 'SCREAMING_SNAKE_CASE':
      return upper(name);
    case 'PascalCase':
      return name.replace(/(?:^_*|_+)(.?)/gu, (_, letter: string) => upper(letter));
    case 'camelCase':
      return lowerFirst(fieldKey(name, 'PascalCase'));
    case 'kebab-case':
      return name.replaceAll('_', '-');
    case 'SCREAMING-KEBAB-CASE':
      return upper(name).replaceAll('_', '-');
    default:
      return name;
  }
}

export function variantKey(name: string, style: string | undefined): string {
  switch (style) {
    case 'lowercase':
      return lower(name);
    case 'UPPERCASE':
      return upper(name);
    case 'camelCase':
      return lowerFirst(name);
    case 'snake_case':
    case 'SCREAMING_SNAKE_CASE':
    case 'kebab-case':
    case 'SCREAMING-KEBAB-CASE':
      return fieldKey(lower(name.replace(/(?!^)\p{Lu}/gu, '_$&')), style);
    default:
      return name;
  }
}
