// The part of saxen that is used here. It ships no types.
declare module 'saxen' {
  export class Parser {
    on(
      event: 'openTag',
      take: (name: string, attributes: () => Record<string, string>) => void,
    ): void;
    on(event: 'closeTag' | 'text' | 'cdata', take: (nameOrText: string) => void): void;
    write(xml: string): void;
    end(): void;
  }
}
