export interface Sample {
  name: string;
  base64: string;
}

/** What the build puts into the page beside its script. */
export interface Embedded {
  /** The source of the Web Worker. */
  engine: string;
  examples: { title: string; note: string; file: Sample }[];
  template: Sample;
  notices: string;
}

export const embedded: Embedded = JSON.parse(
  document.querySelector('script[type="application/json"]')?.textContent ?? "",
);

export function fileOf({ name, base64 }: Sample) {
  return { name, bytes: Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)) };
}
