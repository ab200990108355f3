/** `pet-list`, `pet_list` and `petList` all give `PetList`. */
export function pascalCase(name: string): string {
  return name
    .split(/[-_. ]/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}

/** `on-save` gives `onSave`. */
export function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}
