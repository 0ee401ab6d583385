const PAGE = `<!doctype html>
<html lang="<%lang%>">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title><%title%></title>
</head>
<body>
<main>
<h1><%text%></h1>
<%bodytext%>
</main>
</body>
</html>
`;

/** By type. */
export const BUILT_IN_TEMPLATES: Readonly<Record<string, string>> = { outline: PAGE, markdown: PAGE, index: PAGE };
