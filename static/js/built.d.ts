/** What `scripts/lib/bundle.mjs` supplies, with the functions of `web/src/api.rs`. */
declare module "petitpas:built" {
  export interface Widget {
    open(fragment: string): void;
    update(options: object): void;
    goTo(step: number): void;
    destroy(): void;
  }

  export interface Glue {
    (source: { module_or_path: WebAssembly.Module }): Promise<unknown>;
    Widget: new (
      shadow: ShadowRoot,
      fragment: string,
      options: object,
      isApp: boolean,
      services: object,
    ) => Widget;
    report(command: string, options: object): unknown;
    workbench(options: object): unknown;
    check(options: object): void;
    onPanic(report: (message: string) => void): void;
  }

  export function newGlue(): Glue;
  export const styles: string;
}

/** Base64, by file name. Only the standalone script has it. */
declare const petitpasAssets: Record<string, string | undefined>;
