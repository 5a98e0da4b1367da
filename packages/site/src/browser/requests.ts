/** What a page asks of the engine. Addresses are absolute. */
export type EngineRequest =
  | { readonly ballots: string }
  | {
      readonly result: string;
      readonly messages: string;
      readonly code: string;
      readonly ballot: string[] | [string, string][];
    };

export interface Recount {
  readonly sha256: string;
  /** All that get money. Absent unless the recount gives the winners that the file marks. */
  readonly winners?: readonly string[];
}
