// The part of saxen that we use. It ships no types.
declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(event: 'openTag', listener: (name: string, get: () => Record<string, string>) => void): void;
    on(event: 'closeTag' | 'cdata', listener: (text: string) => void): void;
    on(event: 'text', listener: (text: string, decode: Decode) => void): void;
    on(event: 'error', listener: (error: Error) => void): void;
    write(xml: string): this;
    end(): void;
  }
}
