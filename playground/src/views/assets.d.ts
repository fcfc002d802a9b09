// Files of the pages that --html writes, imported as text.

declare module "*.html" {
  const text: string;
  export default text;
}

declare module "*/assets/page.css" {
  const text: string;
  export default text;
}
