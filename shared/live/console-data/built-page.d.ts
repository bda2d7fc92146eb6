/** The page as the build leaves it: one document, and the hashes of the script and the style inside it. */
export interface BuiltPage {
  readonly html: string;
  readonly scriptHash: string;
  readonly styleHash: string;
}

declare const page: BuiltPage;
export default page;
