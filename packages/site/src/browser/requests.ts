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
  /** What its file says that it has received. */
  readonly received?: readonly { readonly pot: string; readonly amount: string }[];
  /** What the recount leaves. */
  readonly unspent?: string;
}

/** What the check page asks of `recount.mjs`. */
export interface OpinionRequest {
  /** The address of the top of the site. */
  readonly root: string;
  /** The files that the site has not. Some servers answer for any path, so they are not asked for. */
  readonly absent: readonly string[];
  readonly everyStep: boolean;
}

/** The exit code of `recount.mjs`, and what it has printed. */
export interface Opinion {
  readonly code: 0 | 1 | 2;
  readonly lines: readonly string[];
}

/** What the site says of a pot, for a recount to confirm. */
export interface Claim {
  readonly pot: string;
  /** Of its `election.pb`, from the top of the site. */
  readonly path: string;
  readonly sha256: string;
  readonly winners: readonly string[];
}

/** A project in the search over all pots. */
export interface Listed {
  readonly page: string;
  readonly name: string;
  readonly about: string;
  readonly status: string;
  readonly isFunded: boolean;
}
