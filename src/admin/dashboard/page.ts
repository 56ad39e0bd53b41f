/** `folder` leads from the page's address to its files. It is relative, so that a prefix or a proxy needs no setting. */
export function page(folder: string, hasLogin: boolean): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="robots" content="noindex" />
    <title>Recibo</title>
    <link rel="icon" href="${folder}dashboard.svg" />
    <link rel="stylesheet" href="${folder}dashboard.css" />
    <script src="${folder}dashboard.js" defer></script>
  </head>
  <body${hasLogin ? ' data-login' : ''}>
    <noscript>The dashboard needs JavaScript.</noscript>
  </body>
</html>
`;
}
