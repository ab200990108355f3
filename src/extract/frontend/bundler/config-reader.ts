import { posix } from 'node:path';
import { ts } from '../compiler.js';

/** Stands for the repository's own absolute path, which an extractor does not know. */
const ROOT = '/\0';
const MAX_STEPS = 20_000;
const MAX_DEPTH = 24;
const MAX_TEXT = 4096;
const TAURI_WORD = /tauri|desktop|native/i;
const OTHER_TARGET_WORD = /web(?!pack|view)|browser|mock|test|e2e|storybook|electron|server/i;

type Arguments = ReadonlyMap<string, string | undefined>;

export function keyOf(name: ts.Node | undefined): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

/** The last name of `a.b.c`. */
export function lastNameOf(node: ts.Node): string | undefined {
  return keyOf(ts.isPropertyAccessExpression(node) ? node.name : node);
}

/** Reads the values of a config without running it. What is not plain is undefined. */
export class ConfigReader {
  readonly nodes: ts.Node[] = [];
  private readonly declared = new Map<string, ts.Node>();
  private readonly folder: string;
  private steps = 0;

  constructor(
    private readonly path: string,
    private readonly source: ts.SourceFile,
  ) {
    this.folder = posix.join(ROOT, path, '..');
    this.nodes.push(source);
    for (const node of this.nodes) {
      ts.forEachChild(node, (child) => void this.nodes.push(child));
      const value = ts.isVariableDeclaration(node)
        ? node.initializer
        : ts.isFunctionDeclaration(node)
          ? node
          : undefined;
      const name = value && keyOf((node as ts.NamedDeclaration).name);
      if (value && name && !this.declared.has(name)) this.declared.set(name, value);
    }
  }

  /** The node behind variables, type assertions and conditions. */
  follow(start: ts.Node | undefined): ts.Node | undefined {
    let node = start;
    for (let depth = 0; node && depth < MAX_DEPTH && this.steps++ < MAX_STEPS; depth++) {
      if (
        ts.isParenthesizedExpression(node) ||
        ts.isAssertionExpression(node) ||
        ts.isSatisfiesExpression(node)
      ) {
        node = node.expression;
      } else if (ts.isConditionalExpression(node)) node = this.branchForTauri(node);
      else if (
        ts.isBinaryExpression(node) &&
        node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken
      ) {
        node = this.holdsForTauri(node.left) === false ? undefined : node.right;
      } else if (ts.isIdentifier(node) && this.declared.has(node.text)) node = this.declared.get(node.text);
      else return node;
    }
    return undefined;
  }

  /** The properties of an object, spread ones included. */
  entries(start: ts.Node | undefined, depth = 0): [string, ts.Node][] {
    const node = depth < MAX_DEPTH ? this.follow(start) : undefined;
    if (!node || !ts.isObjectLiteralExpression(node)) return [];
    return node.properties.flatMap((property): [string, ts.Node][] => {
      if (ts.isSpreadAssignment(property)) return this.entries(property.expression, depth + 1);
      const key = keyOf(property.name);
      return key === undefined
        ? []
        : [[key, ts.isPropertyAssignment(property) ? property.initializer : property.name]];
    });
  }

  property(node: ts.Node | undefined, key: string): ts.Node | undefined {
    return this.entries(node).findLast(([name]) => name === key)?.[1];
  }

  /** The items of a list; any other value is a list of one. */
  items(start: ts.Node | undefined, depth = 0): ts.Node[] {
    const node = depth < MAX_DEPTH ? this.follow(start) : undefined;
    if (!node || !ts.isArrayLiteralExpression(node)) return node ? [node] : [];
    return node.elements.flatMap((item) =>
      this.items(ts.isSpreadElement(item) ? item.expression : item, depth + 1),
    );
  }

  text(start: ts.Node | undefined, given: Arguments = new Map(), depth = 0): string | undefined {
    if (start && ts.isIdentifier(start) && given.has(start.text)) return given.get(start.text);
    const node = depth < MAX_DEPTH ? this.follow(start) : undefined;
    const text = node && this.textOf(node, given, depth + 1);
    return text !== undefined && text.length <= MAX_TEXT ? text : undefined;
  }

  /** Whether a text was built from the config's own place, as `resolve(__dirname, 'src')` is. */
  isAnchored(text: string): boolean {
    return text.startsWith(ROOT);
  }

  /** A path as the config spells it, made relative to the repository's root. */
  toPath(text: string): string {
    return posix.relative(ROOT, this.isAnchored(text) ? text : posix.join(this.folder, text));
  }

  private textOf(node: ts.Node, given: Arguments, depth: number): string | undefined {
    const read = (part: ts.Node): string | undefined => this.text(part, given, depth);
    const concat = (parts: (string | undefined)[]): string | undefined =>
      parts.includes(undefined) ? undefined : parts.join('');
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isTemplateExpression(node)) {
      return concat([
        node.head.text,
        ...node.templateSpans.flatMap((span) => [read(span.expression), span.literal.text]),
      ]);
    }
    if (ts.isBinaryExpression(node)) {
      const isSum = node.operatorToken.kind === ts.SyntaxKind.PlusToken;
      return isSum ? concat([read(node.left), read(node.right)]) : (read(node.left) ?? read(node.right));
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      return this.resultOf(node.expression, node.arguments?.map(read) ?? [], depth);
    }
    const name = lastNameOf(node);
    if (name === '__dirname' || name === 'dirname') return this.folder;
    if (name === '__filename' || name === 'filename' || name === 'url') return posix.join(ROOT, this.path);
    return name === 'pathname' && ts.isPropertyAccessExpression(node) ? read(node.expression) : undefined;
  }

  private resultOf(callee: ts.Node, values: (string | undefined)[], depth: number): string | undefined {
    const helper = this.follow(callee);
    if (helper && (ts.isArrowFunction(helper) || ts.isFunctionDeclaration(helper)) && helper.body) {
      const given = new Map(helper.parameters.map(({ name }, at) => [keyOf(name) ?? '', values[at]]));
      const { body } = helper;
      return this.text(
        ts.isBlock(body) ? body.statements.find(ts.isReturnStatement)?.expression : body,
        given,
        depth,
      );
    }
    if (!values.every((value) => value !== undefined)) return undefined;
    const [first = '', second = ''] = values;
    switch (lastNameOf(callee)) {
      case 'cwd':
      case 'resolve':
        return posix.resolve(this.folder, ...values) + (values.at(-1)?.endsWith('/') ? '/' : '');
      case 'join':
        return posix.join(...values);
      case 'dirname':
        return posix.dirname(first);
      case 'URL':
        return posix.join(second.endsWith('/') ? second : posix.dirname(second), first);
      case 'fileURLToPath':
      case 'normalizePath':
      case 'normalize':
        return first;
      default:
        return undefined;
    }
  }

  private branchForTauri({ condition, whenTrue, whenFalse }: ts.ConditionalExpression): ts.Node {
    const holds = this.holdsForTauri(condition) ?? !TAURI_WORD.test(whenFalse.getText(this.source));
    return holds ? whenTrue : whenFalse;
  }

  /** Judged by the words in the condition. Undefined when it names no build target. */
  private holdsForTauri(condition: ts.Node): boolean | undefined {
    const text = condition.getText(this.source);
    const negated = /^!(?!!)|!=/.test(text) !== /=\s*['"]?(?:false|undefined)/.test(text);
    if (TAURI_WORD.test(text)) return !negated;
    return OTHER_TARGET_WORD.test(text) ? negated : undefined;
  }
}
