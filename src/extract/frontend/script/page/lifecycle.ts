// The code that a framework runs each time that a component appears, and the code that it runs to clean up.
import { ts } from '../../compiler.js';
import type { Mounting } from '../../facts.js';
import type { Context } from '../context.js';
import { calleeName } from '../declarations.js';
import { unwrap } from '../expressions.js';
import { UNMOUNT_HOOK, UNMOUNT_METHOD } from '../hook-names.js';
import { callsOfNamed, callTaking, functionAround, withWrapping } from './syntax.js';

export interface Hook extends Pick<Mounting, 'hook' | 'repeats'> {
  body: ts.Node;
  /** The framework calls the function that it returns. */
  returnsCleanup: boolean;
}

const REACT_EFFECT = /^use(?:Layout|IsomorphicLayout)?Effect$/;
const EFFECT = /^(?:\$effect|create(?:Render)?Effect|watch(?:Post)?Effect)$/;
const MOUNT_HOOK = /^(?:onMount|onMounted|onBeforeMount|tryOnMounted)$/;
const MOUNT_METHOD = /^(?:ngOnInit|ngAfterViewInit|componentDidMount|connectedCallback)$/;
const VUE_MOUNT_OPTION = /^(?:mounted|created|beforeMount|setup)$/;
const COMPONENT_DECORATOR = /^(?:Component|Directive)$/;
const MOST_HELPERS = 4;

/** A file without one of these words has no hook, unless it is a component itself. */
export const HOOK_WORD = /ffect\b|Mount|ngOnInit|ngAfterViewInit|connectedCallback|@Component|solid-js/;

function memberName(fn: ts.Node): string {
  const holder = ts.isMethodDeclaration(fn) ? fn : fn.parent;
  const isMember = ts.isMethodDeclaration(holder) || ts.isPropertyAssignment(holder);
  return isMember && ts.isIdentifier(holder.name) ? holder.name.text : '';
}

/** The hook that is given this function. */
function hookTaking(context: Context, fn: ts.Node, body: ts.Node): Hook | undefined {
  const call = callTaking(fn);
  if (!call || call.arguments[0] !== withWrapping(fn)) return undefined;
  const hook = call.expression.getText(context.tree) === '$effect.pre' ? '$effect' : calleeName(call);
  const isSvelte = context.isSvelte || context.facts.imports.some(({ from }) => from === 'svelte');
  if (MOUNT_HOOK.test(hook)) return { hook, body, returnsCleanup: isSvelte };
  if (EFFECT.test(hook)) return { hook, body, repeats: true, returnsCleanup: isSvelte };
  return REACT_EFFECT.test(hook) ? { hook, body, repeats: true, returnsCleanup: true } : undefined;
}

/** Vue, Svelte, Solid and Angular run a component's own code once for each instance. */
function isComponentBody({ source, facts }: Context, fn: ts.Node, inner: ts.Node): boolean {
  if (ts.isSourceFile(fn)) {
    const { start = 0, end = 0 } = source.markup?.instanceScript ?? {};
    return inner.end > start && inner.end <= end;
  }
  if (ts.isConstructorDeclaration(fn)) {
    const decorators = ts.getDecorators(fn.parent) ?? [];
    return decorators.some(({ expression }) => COMPONENT_DECORATOR.test(calleeName(expression)));
  }
  if (!facts.imports.some(({ from }) => from === 'solid-js')) return false;
  const position = source.positionAt(fn.getStart());
  const unit = facts.functions.find(
    ({ line, column }) => line === position.line && column === position.column,
  )?.unit;
  return facts.units[unit ?? -1]?.kind === 'component';
}

function hookOf(context: Context, fn: ts.Node, inner: ts.Node): Hook | undefined {
  const name = ts.isSourceFile(fn) ? '' : memberName(fn);
  const isMethod =
    MOUNT_METHOD.test(name) || (VUE_MOUNT_OPTION.test(name) && context.source.path.endsWith('.vue'));
  if (isMethod) return { hook: name, body: fn, returnsCleanup: false };
  const taking = ts.isSourceFile(fn) ? undefined : hookTaking(context, fn, fn);
  return taking ?? (isComponentBody(context, fn, inner) ? { body: fn, returnsCleanup: false } : undefined);
}

function isCalled(node: ts.Node): boolean {
  const outer = withWrapping(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
}

/** The hook that runs a piece of code, itself or through the file's functions, and the calls on the way there. */
export function hookRunning(
  context: Context,
  node: ts.Node,
  way: ts.Node[] = [node],
): { hook: Hook; way: ts.Node[] } | undefined {
  const fn = functionAround(node);
  const hook = hookOf(context, fn, node);
  if (hook) return { hook, way };
  if (ts.isSourceFile(fn) || way.length > MOST_HELPERS) return undefined;
  const taker = callTaking(fn);
  const runsInPlace = isCalled(fn) || (taker && /^(?:then|map|forEach|untrack|on)$/.test(calleeName(taker)));
  if (taker && calleeName(taker) === 'on') return hookAround(context, taker, fn, way);
  if (runsInPlace) return hookRunning(context, fn, [...way, fn]);
  for (const use of callsOfNamed(fn) ?? []) {
    const given = hookTaking(context, use, fn);
    const found = given ? { hook: given, way } : isCalled(use) && hookRunning(context, use, [...way, use]);
    if (found) return found;
  }
  return undefined;
}

/** Solid's `createEffect(on(source, body))`. */
function hookAround(
  context: Context,
  wrapper: ts.Node,
  body: ts.Node,
  way: ts.Node[],
): ReturnType<typeof hookRunning> {
  const hook = hookTaking(context, wrapper, body);
  return hook && { hook, way };
}

export function isUnmountHook(call: ts.CallExpression | undefined): boolean {
  return call !== undefined && UNMOUNT_HOOK.test(calleeName(call));
}

/** Whether code runs when the component goes, or before its effect runs again. */
export function isCleanup(node: ts.Node, hook: Hook, depth = 0): boolean {
  if (isUnmountHook(callTaking(node)) || isReturnedBy(node, hook)) return true;
  const fn = functionAround(node);
  if (ts.isSourceFile(fn) || fn === hook.body || depth > MOST_HELPERS) return false;
  if (UNMOUNT_METHOD.test(memberName(fn))) return true;
  return (callsOfNamed(fn) ?? [fn]).some((use) => isCleanup(use, hook, depth + 1));
}

function isReturnedBy(node: ts.Node, { body, returnsCleanup }: Hook): boolean {
  const { parent } = withWrapping(node);
  const isResult =
    ts.isReturnStatement(parent) ||
    (ts.isArrowFunction(parent) && unwrap(parent.body as ts.Expression) === node);
  return returnsCleanup && isResult && functionAround(node) === body;
}
