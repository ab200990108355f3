// Questions to a followed map. No snapshot leaves this file: every answer and every error is redacted.
import type { Diff } from '../diff/types.js';
import { Explainer } from '../explain/explainer.js';
import type { Explanation } from '../explain/types.js';
import type { Bundle, FlowStep } from '../model/documents.js';
import { Redactor } from '../privacy/redact.js';
import { EVERYTHING } from '../privacy/hit.js';
import type { Snapshot } from '../scan/pipeline.js';
import { BundleBackend } from '../search/bundle-backend.js';
import { findChains } from '../search/chains.js';
import { type Query, runQuery, type SearchResponse } from '../search/query.js';
import { UserError } from '../support/errors.js';
import { oncePerObject } from '../support/once.js';
import { tracePosition, type TraceRequest, traceWrittenFrames } from '../trace/trace.js';
import type { TracedFrame } from '../trace/types.js';
import { type Count, counterFor } from './counting.js';
import { diffRefs } from './diffing.js';
import { FollowedMap } from './following.js';
import { gate } from './gate.js';
import type { CheckScope, ProjectOptions, ProjectUpdate } from './types.js';

const explainerOf = oncePerObject(({ bundle, settings }: Snapshot) => new Explainer(bundle, settings));
const backendOf = oncePerObject(({ bundle }: Snapshot) => new BundleBackend(bundle));

export type TraceQuestion = { maps?: string } & (
  { stack: string } | Pick<TraceRequest, 'bundle' | 'line' | 'column'>
);

/** The PHI gate's failure does not take the place of an answer. */
export type Gated<T> = T & { gateFailure?: UserError };

export class Answers {
  private readonly map: FollowedMap;
  /** The last map's, for errors. */
  private redactor = new Redactor([], EVERYTHING);

  constructor(options: ProjectOptions) {
    this.map = new FollowedMap(options);
  }

  get root(): string {
    return this.map.root;
  }

  /** The real path of a file that is named from the root. Throws `UserError` if it leads outside. */
  within(path: string): string {
    return this.map.within(path);
  }

  redact(text: string): string {
    return this.redactor.text(text);
  }

  bundle(): Promise<Bundle> {
    return this.ask(({ bundle }) => bundle);
  }

  /** `paths` are relative to the root. */
  check({ paths = [], baseline, since }: CheckScope): Promise<Gated<Count>> {
    return this.ask(async ({ bundle, settings }) => {
      const files = paths.map((path) => this.within(path));
      const options = { ...this.map.options, baseline, since, updateBaseline: false };
      const count = await counterFor(files, settings, options)(bundle);
      const alerts = count.alerts.map((alert) => this.redact(alert));
      return { ...count, alerts, gateFailure: await this.failureOf(gate(bundle, settings)) };
    });
  }

  explain(target: string): Promise<Explanation> {
    return this.ask((snapshot) => explainerOf(snapshot).explain(target));
  }

  search(query: Query): Promise<SearchResponse> {
    return this.ask((snapshot) => runQuery(backendOf(snapshot), query, snapshot.settings));
  }

  /** As for a terminal: a command, its flow and its calls are one hit, and each hit has its chain. */
  searchWithChains(query: Query): Promise<SearchResponse & { chains: FlowStep[][] }> {
    return this.ask(async (snapshot) => {
      const backend = backendOf(snapshot);
      const response = await runQuery(backend, query, snapshot.settings, { folds: true });
      return { ...response, chains: await findChains(backend, response.hits, snapshot.settings) };
    });
  }

  /** It compares what is saved, and takes no notice of buffers. */
  diff(ref: string, other: string | undefined): Promise<Gated<Diff>> {
    return this.redactingErrors(async () => {
      const { diff, bundle, settings } = await diffRefs(ref, other, this.map.options);
      return { ...diff, gateFailure: await this.failureOf(gate(bundle, settings)) };
    });
  }

  /** It reads no file outside the root. */
  trace(question: TraceQuestion): Promise<TracedFrame[]> {
    return this.redactingErrors(async () => {
      const maps = question.maps === undefined ? undefined : this.within(question.maps);
      if ('bundle' in question) this.within(question.bundle.replaceAll('\\', '/'));
      // A release's files can be traced where there is no source to map.
      const { bundle } = await this.updateOf(this.map.latest());
      const request = { ...this.map.options, ...question, maps };
      if (!('stack' in request)) return [await tracePosition(request, () => bundle)];
      return (await traceWrittenFrames(request, () => bundle)).frames.map(([, frame]) => frame);
    });
  }

  setBuffer(path: string, text: string | undefined): void {
    this.map.setBuffer(path, text);
  }

  async *watch(): AsyncGenerator<ProjectUpdate> {
    for await (const { snapshot } of this.map.maps()) yield await this.updateOf(snapshot);
  }

  close(): void {
    this.map.close();
  }

  private ask<T>(answer: (snapshot: Snapshot) => T | Promise<T>): Promise<T> {
    return this.redactingErrors(async () => answer(await this.taken(this.map.latest())));
  }

  private async taken(coming: Promise<Snapshot>): Promise<Snapshot> {
    const snapshot = await coming;
    this.redactor = snapshot.redactor;
    return snapshot;
  }

  private updateOf(coming: Promise<Snapshot>): Promise<ProjectUpdate> {
    return this.taken(coming).then(
      ({ bundle }) => ({ bundle }),
      (error: unknown) => ({ error: this.redacted(error) }),
    );
  }

  private failureOf(work: Promise<unknown>): Promise<UserError | undefined> {
    return work.then(
      () => undefined,
      (error: unknown) => this.redacted(error),
    );
  }

  private redactingErrors<T>(work: () => Promise<T>): Promise<T> {
    return work().catch((error: unknown) => {
      throw this.redacted(error);
    });
  }

  /** An error may quote a file. One that is no `UserError` is thrown on. */
  private redacted(error: unknown): UserError {
    if (!(error instanceof UserError)) throw error;
    const { message, remedy, exitCode } = error;
    return new UserError(this.redact(message), remedy && this.redact(remedy), exitCode);
  }
}
