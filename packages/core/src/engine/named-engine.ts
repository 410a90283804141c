import type { FilterFields } from "../fields/field-options.ts";
import type { Result } from "../result.ts";
import type { Engine } from "./engine.ts";

/**
 * An engine whose type knows the `engine` field of its results, so that `hit.engine === "arxiv"` narrows the results
 * of a `merge` or a `fallback`. Any `Engine<R>` can be given this type, and engines that differ only in name can still
 * be assigned to one another.
 *
 * @example const notes: NamedEngine<"notes", Note> = defineEngine<Note>({ name: "notes", page });
 */
export type NamedEngine<Name extends string, R extends Result = Result> = Engine<R> & {
  /** It exists only in the type. */
  readonly "~names"?: object & { [Key in Name]?: never };
};

/** `string` for an engine whose type has no name. */
export type NameOf<E> = E extends { "~names"?: infer Names }
  ? "~names" extends keyof E
    ? keyof Names & string
    : string
  : string;

type PlainResultOf<E> = E extends Engine<infer R> ? R : Result;

type NamedResultOf<E> = E extends unknown
  ? string extends NameOf<E>
    ? PlainResultOf<E>
    : PlainResultOf<E> & { engine: NameOf<E> }
  : never;

type TakesResultOf<E> = E extends unknown
  ? string extends NameOf<E>
    ? never
    : (result: PlainResultOf<E>) => void
  : never;

/**
 * A result under any other name, as from an engine that was renamed. It keeps `engine` a plain string, and has the
 * fields of every named engine, so that it gets in the way of no narrowing.
 */
type RenamedResultOf<E> = PlainResultOf<E> & (TakesResultOf<E> extends (result: infer All) => void ? All : never);

type FieldOfAny<R> = R extends unknown ? keyof R : never;

/** Whether some engine has a name, and some result has a field that another lacks. */
type IsWorthNarrowing<E> =
  "~names" extends FieldOfAny<E> ? (FieldOfAny<PlainResultOf<E>> extends keyof PlainResultOf<E> ? false : true) : false;

/** The results of any of these engines. Where their types differ, the `engine` field tells them apart. */
export type ResultOf<Engines extends readonly Engine[]> =
  IsWorthNarrowing<Engines[number]> extends true
    ? NamedResultOf<Engines[number]> | RenamedResultOf<Engines[number]>
    : PlainResultOf<Engines[number]>;

/** What `merge` and `fallback` make of these engines. */
export type CombinedEngine<Engines extends readonly Engine[]> = NamedEngine<NameOf<Engines[number]>, ResultOf<Engines>>;

/** An engine whose type knows its `filterFields`, so that `where`, `facets` and `orderBy` are checked against them. */
export interface Filterable<Fields extends FilterFields> {
  filterFields?: Fields;
}
