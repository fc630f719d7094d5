// Tells tsc what the import of a style sheet gives.
declare module "*.css" {
  const sheet: CSSStyleSheet;
  export default sheet;
}
