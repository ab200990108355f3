// The code that a framework runs each time that a component appears, and the code that it runs to clean up.
import { ts } from '../../compiler.js';
import type { Mounting } from '../../facts.js';
import type { Context } from '../context.js';
import { calleeName } from '../declarations.js';
import { UNMOUNT_HOOK, UNMOUNT_METHOD } from '../hook-names.js';
import { callOf, callsOfNamed, callTaking, functionAround, withWrapping } from './syntax.js';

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
const CALLS_AT_ONCE = /^(?:then|map|forEach|untrack)$/;
const MOST_HELPERS = 6;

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
  if (EFFECT.test(hook)) return { hook, body, repeats: 'always', returnsCleanup: isSvelte };
  if (!REACT_EFFECT.test(hook)) return undefined;
  const [, list] = call.arguments;
  const dependsOnNothing = list && ts.isArrayLiteralExpression(list) && list.elements.length === 0;
  return { hook, body, repeats: dependsOnNothing ? 'in strict mode' : 'always', returnsCleanup: true };
}

/** Solid and Angular run a component's own code once for each instance. */
function isComponentBody(context: Context, fn: ts.Node): boolean {
  if (ts.isConstructorDeclaration(fn)) {
    const decorators = ts.getDecorators(fn.parent) ?? [];
    return decorators.some(({ expression }) => COMPONENT_DECORATOR.test(calleeName(expression)));
  }
  const { imports, functions, units } = context.facts;
  if (!imports.some(({ from }) => from === 'solid-js')) return false;
  const start = context.positionOf(fn);
  const fact = functions.find(({ line, column }) => line === start.line && column === start.column);
  return units[fact?.unit ?? -1]?.kind === 'component';
}

function hookOf(context: Context, fn: ts.Node): Hook | undefined {
  const name = memberName(fn);
  if (MOUNT_METHOD.test(name) || (VUE_MOUNT_OPTION.test(name) && context.source.path.endsWith('.vue')))
    return { hook: name, body: fn, returnsCleanup: false };
  const taker = callTaking(fn);
  // As in Solid's `createEffect(on(source, body))`.
  const given = taker && calleeName(taker) === 'on' ? taker : fn;
  return (
    hookTaking(context, given, fn) ??
    (isComponentBody(context, fn) ? { body: fn, returnsCleanup: false } : undefined)
  );
}

export interface Run {
  hook: Hook;
  /** The calls that lead from the hook to the code, innermost first. */
  way: ts.Node[];
}

/** Finds the hook that runs a piece of code, itself or through the file's functions. */
export class Lifecycle {
  private readonly runs = new Map<ts.Node, Run | undefined>();

  constructor(private readonly context: Context) {}

  runOf(node: ts.Node): Run | undefined {
    const fn = functionAround(node);
    if (ts.isSourceFile(fn)) {
      const { start = 0, end = 0 } = this.context.source.markup?.instanceScript ?? {};
      const isPerInstance = node.end > start && node.end <= end;
      return isPerInstance ? { hook: { body: fn, returnsCleanup: false }, way: [node] } : undefined;
    }
    // Functions may call each other in a ring.
    if (!this.runs.has(fn)) this.runs.set(fn, undefined).set(fn, this.runOfFunction(fn));
    const run = this.runs.get(fn);
    return run && run.way.length <= MOST_HELPERS ? { hook: run.hook, way: [node, ...run.way] } : undefined;
  }

  private runOfFunction(fn: ts.Node): Run | undefined {
    const hook = hookOf(this.context, fn);
    if (hook) return { hook, way: [] };
    const taker = callTaking(fn);
    if (callOf(fn) || (taker && CALLS_AT_ONCE.test(calleeName(taker)))) return this.runOf(fn);
    for (const use of callsOfNamed(fn) ?? []) {
      const given = hookTaking(this.context, use, fn);
      const run = given ? { hook: given, way: [] } : callOf(use) && this.runOf(use);
      if (run) return run;
    }
    return undefined;
  }
}

export function isUnmountHook(call: ts.CallExpression | undefined): boolean {
  return call !== undefined && UNMOUNT_HOOK.test(calleeName(call));
}

function isReturnedBy(node: ts.Node, { body, returnsCleanup }: Hook): boolean {
  const { parent } = withWrapping(node);
  const isResult = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  return returnsCleanup && isResult && functionAround(node) === body;
}

/** Whether code runs when the component goes, or before its effect runs again. */
export function isCleanup(start: ts.Node, hook: Hook): boolean {
  const places = new Set([start]);
  for (const node of places) {
    if (isUnmountHook(callTaking(node)) || isReturnedBy(node, hook)) return true;
    const fn = functionAround(node);
    if (ts.isSourceFile(fn) || fn === hook.body) continue;
    if (UNMOUNT_METHOD.test(memberName(fn))) return true;
    for (const use of callsOfNamed(fn) ?? [fn]) places.add(use);
  }
  return false;
}
