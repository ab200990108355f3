// A rule's wrong and right example, and how its page shows them.

/** Texts by path. A JSON file gives only the keys that matter, and `Cargo.toml` only its dependencies. */
export type ExampleFiles = Record<string, string>;

/** A test lays both over an empty app, and scans them. */
export interface Example {
  /** Official plugins, such as `fs`, that the app depends on and registers. */
  plugins?: string[];
  wrong: ExampleFiles;
  /** The files that change. */
  right: ExampleFiles;
}

function listing(files: ExampleFiles): string[] {
  return Object.entries(files).map(([path, text]) => {
    const extension = path.slice(path.lastIndexOf('.') + 1);
    return `\`${path}\`\n\n\`\`\`${extension === 'rs' ? 'rust' : extension}\n${text.trim()}\n\`\`\``;
  });
}

export function exampleMarkdown({ wrong, right }: Example): string {
  return ['**Wrong**', ...listing(wrong), '**Right**', ...listing(right)].join('\n\n');
}
