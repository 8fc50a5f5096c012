import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { User } from '../access.js';

/** What a method knows of its call. */
export interface CallContext<Who extends User = User> {
  request: Request;
  /** Whom `authorize` named. There is none in an anonymous method, or after a plain `true`. */
  user: Who | undefined;
  /** Aborts when the caller cancels or leaves. */
  signal: AbortSignal;
}

export interface Method<Schema = unknown, Who extends User = User> {
  /** A Standard Schema for the argument. A method without one takes no argument. */
  input?: Schema;
  /** Lets anyone call this method, without `authorize`. */
  anonymous?: boolean;
  run(
    input: Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : undefined,
    context: CallContext<Who>,
  ): unknown;
}

type InputOf<M> = M extends { input: infer Schema extends StandardSchemaV1 }
  ? StandardSchemaV1.InferInput<Schema>
  : undefined;

type ResultOf<M> = M extends { run(...args: never): infer Result } ? Awaited<Result> : never;

type Arguments<Input> = undefined extends Input
  ? [input?: Input, options?: { signal?: AbortSignal }]
  : [input: Input, options?: { signal?: AbortSignal }];

/** Methods as their client sees them. */
export type Calls<Methods> = {
  readonly [Name in keyof Methods]: (
    ...args: Arguments<InputOf<Methods[Name]>>
  ) => Promise<ResultOf<Methods[Name]>>;
};
