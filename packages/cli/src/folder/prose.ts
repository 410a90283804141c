/** What a file says, without its markup. The title is empty if it has none. */
export interface Prose {
  title: string;
  text: string;
}
