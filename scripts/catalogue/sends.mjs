// Reads a function of a JS package for the commands that it sends, through the functions that it calls.
// A "way" is the list of commands that one run sends without throwing.
import ts from 'typescript';

const NOTHING = [[]];
const LOCAL_EVENT = /^tauri:\/\/(?:created|error)$/;
const SHORT_CIRCUITS = [
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
];
/** The notification plugin's crate replaces these browser functions with ones that send a command. */
const PATCHED_GLOBALS = new Map([
  ['window.Notification', 'plugin:notification|notify'],
  ['window.Notification.requestPermission', 'plugin:notification|request_permission'],
]);

/** Drops each way that holds all of another, which says nothing more about what is sure. */
function minimal(ways) {
  const includes = (way, other) => other.every((command) => way.includes(command));
  return ways.filter(
    (way, at) =>
      !ways.some((other, index) => includes(way, other) && (other.length < way.length || index > at)),
  );
}

const either = (...choices) => minimal(choices.flat());
const inTurn = (...steps) =>
  steps.reduce(
    (before, step) => minimal(before.flatMap((a) => step.map((b) => [...new Set([...a, ...b])]))),
    NOTHING,
  );

function childrenOf(node) {
  const children = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Whether a statement has one of a kind, outside its nested functions. */
function holds(node, isKind) {
  return isKind(node) || (!ts.isFunctionLike(node) && childrenOf(node).some((child) => holds(child, isKind)));
}

function memberAt(node, ...keys) {
  for (const key of keys) node = node?.properties?.find(({ name }) => name?.text === key)?.initializer;
  return node;
}

class Reader {
  seen = new Set();
  unlessPrevented = new Set();
  keepsLocalEvents = false;
  /** The functions being read, each with the texts that its parameters are known to have. */
  frames = [];

  constructor(checker, allowlistEntries) {
    this.checker = checker;
    this.allowlistEntries = allowlistEntries;
  }

  run(fn, args = []) {
    if (!fn?.body || this.frames.some((frame) => frame.fn === fn)) return NOTHING;
    const texts = new Map(fn.parameters.map(({ name }, index) => [name.text, this.textOf(args[index])]));
    if (this.frames.length === 0 && fn.parameters[0]?.name.text === 'plugin') texts.set('plugin', '{plugin}');
    this.frames.push({ fn, texts });
    const ways = ts.isBlock(fn.body) ? this.statements(fn.body.statements) : this.node(fn.body);
    this.frames.pop();
    return ways;
  }

  textOf(node) {
    if (!node) return undefined;
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isIdentifier(node)) return this.frames.at(-1)?.texts.get(node.text);
    // A member of an enum of events; its value does not matter.
    if (ts.isPropertyAccessExpression(node) && /^[A-Z_]+$/.test(node.name.text)) return node.name.text;
    if (!ts.isTemplateExpression(node)) return undefined;
    const parts = node.templateSpans.flatMap(({ expression, literal }) => [
      this.textOf(expression),
      literal.text,
    ]);
    return parts.includes(undefined) ? undefined : node.head.text + parts.join('');
  }

  statements([first, ...rest]) {
    if (!first) return NOTHING;
    if (ts.isThrowStatement(first)) return [];
    if (ts.isReturnStatement(first)) return this.node(first.expression);
    if (ts.isBlock(first)) return this.statements([...first.statements, ...rest]);
    if (ts.isIfStatement(first)) return this.branch(first, rest);
    if (ts.isTryStatement(first)) return this.attempt(first, rest);
    if (ts.isForOfStatement(first)) return this.loop(first, rest);
    if (!ts.isIterationStatement(first, false) && !ts.isSwitchStatement(first))
      return inTurn(this.node(first), this.statements(rest));
    this.perhaps(first);
    const after = this.statements(rest);
    return holds(first, ts.isReturnStatement) ? either(NOTHING, after) : after;
  }

  /** A `catch` that sends something is a fallback, which may succeed where the first try is refused. */
  attempt({ tryBlock, catchClause, finallyBlock }, rest) {
    const after = [...(finallyBlock ? [finallyBlock] : []), ...rest];
    const hasFallback = catchClause && this.statements([catchClause.block]).flat().length > 0;
    const fallback = hasFallback ? this.statements([catchClause.block, ...after]) : [];
    return either(fallback, this.statements([tryBlock, ...after]));
  }

  /** The list of all windows holds the caller, so a loop over it runs at least once. */
  loop({ expression, statement }, rest) {
    const isNeverEmpty = /\bgetAll\w*\(\)$/.test(expression.getText());
    const skipped = isNeverEmpty ? [] : this.statements(rest);
    return inTurn(this.node(expression), either(this.statements([statement, ...rest]), skipped));
  }

  branch(statement, rest) {
    const { expression, thenStatement, elseStatement } = statement;
    const condition = expression.getText();
    if (/_handleTauriEvent|localTauriEvents/.test(condition)) {
      const event = this.frames.at(-1).texts.get('event');
      if (event === undefined) this.keepsLocalEvents = true;
      return LOCAL_EVENT.test(event) ? NOTHING : this.statements(rest);
    }
    if (/^!.*\.skip\b/.test(condition)) return this.statements([thenStatement, ...rest]);
    if (/^!.*\.isPreventDefault\(\)$/.test(condition)) {
      for (const command of this.statements([thenStatement]).flat()) this.unlessPrevented.add(command);
      return this.statements(rest);
    }
    const endsEarly = holds(statement, ts.isReturnStatement) || holds(statement, ts.isThrowStatement);
    const [inner, outer] = endsEarly ? [rest, []] : [[], rest];
    const ways = either(
      this.statements([thenStatement, ...inner]),
      this.statements([...(elseStatement ? [elseStatement] : []), ...inner]),
    );
    return inTurn(this.node(expression), ways, this.statements(outer));
  }

  /** Notes what code sends that may never run. */
  perhaps(node) {
    if (node && ts.isFunctionLike(node)) this.run(node);
    else this.node(node);
    return NOTHING;
  }

  node(node) {
    if (!node) return NOTHING;
    if (ts.isFunctionLike(node)) return this.perhaps(node);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.call(node);
    if (ts.isConditionalExpression(node))
      return inTurn(this.node(node.condition), either(this.node(node.whenTrue), this.node(node.whenFalse)));
    if (ts.isBinaryExpression(node) && SHORT_CIRCUITS.includes(node.operatorToken.kind))
      return inTurn(this.node(node.left), this.perhaps(node.right));
    const getter =
      ts.isPropertyAccessExpression(node) &&
      this.checker.getSymbolAtLocation(node)?.declarations?.find(ts.isGetAccessor);
    return getter ? this.run(getter) : inTurn(...childrenOf(node).map((child) => this.node(child)));
  }

  call(node) {
    const args = node.arguments ?? [];
    const isContinuation = node.expression.name?.text === 'then' && args[0] && ts.isFunctionLike(args[0]);
    const operands = inTurn(this.node(node.expression), ...args.map((arg) => this.node(arg)));
    const own = isContinuation ? this.run(args[0]) : this.callee(node, args);
    return inTurn(operands, ts.isOptionalChain(node) ? NOTHING : own);
  }

  callee(node, args) {
    const name = node.expression.getText();
    if (name === 'invokeTauriCommand') {
      const command =
        memberAt(args[0], 'message', 'data', 'cmd', 'type') ?? memberAt(args[0], 'message', 'cmd');
      return this.send(this.allowlistEntries(memberAt(args[0], '__tauriModule').text, command.text));
    }
    if (PATCHED_GLOBALS.has(name) && !this.allowlistEntries) return this.send([PATCHED_GLOBALS.get(name)]);
    if (name === 'invoke') {
      const key = this.textOf(args[0]);
      return key?.startsWith('plugin:') ? this.send([key]) : NOTHING;
    }
    // The package makes objects for windows that exist with this option.
    if (args.some((arg) => memberAt(arg, 'skip'))) return NOTHING;
    return this.run(this.declarationOf(node), args);
  }

  declarationOf(node) {
    const declaration = this.checker.getResolvedSignature(node)?.declaration;
    if (declaration || !ts.isPropertyAccessExpression(node.expression)) return declaration;
    // The compiler cannot tell what a lazily filled variable holds; it is an object of a class in the same file.
    const { expression: receiver, name } = node.expression;
    const variable = this.checker.getSymbolAtLocation(receiver)?.valueDeclaration;
    // An item of the list of all windows or webviews is of the class that asks for the list.
    const owner = this.frames.at(-1).fn.parent;
    if (
      variable?.parent?.parent &&
      ts.isForOfStatement(variable.parent.parent) &&
      ts.isClassDeclaration(owner)
    )
      return owner.members.find((member) => member.name?.text === name.text);
    const isLazy =
      /^\(await this\./.test(receiver.getText()) || variable?.parent?.parent?.parent === node.getSourceFile();
    const others = node
      .getSourceFile()
      .statements.filter(
        (statement) =>
          isLazy && ts.isClassDeclaration(statement) && statement !== this.frames.at(-1).fn.parent,
      );
    return others.flatMap(({ members }) => members).find((member) => member.name?.text === name.text);
  }

  send(commands) {
    for (const command of commands) this.seen.add(command);
    return [commands];
  }
}

/** Gives the part of an `ApiEntry` that says what is sent. `allowlistEntries` is given for Tauri 1. */
export function sendsOf(fn, checker, allowlistEntries) {
  const reader = new Reader(checker, allowlistEntries);
  const ways = reader.run(fn);
  const unlessPrevented = [...reader.unlessPrevented];
  const maybe = [...reader.seen].filter((command) => ![...ways.flat(), ...unlessPrevented].includes(command));
  return {
    ...(ways.flat().length > 0 && { ways }),
    ...(maybe.length > 0 && { maybe: maybe.sort() }),
    ...(unlessPrevented.length > 0 && { unlessPrevented }),
    ...(ways.flat().length > 0 && reader.keepsLocalEvents && { keepsLocalEvents: true }),
  };
}
