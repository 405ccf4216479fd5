@param String base
@param String files
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Drawdown API reference</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${files}/swagger-ui.css">
  <link rel="stylesheet" href="${files}/docs.css">
  <script defer src="${files}/swagger-ui-bundle.js"></script>
  <script type="module" src="${files}/docs.js"></script>
</head>
<body data-base="${base}">
  <header>
    <strong>API reference</strong>
    <span>To try a request, put a test key under Authorize. Requests are real, and the key is forgotten when you leave.</span>
  </header>
  <main id="reference">
    <p class="waiting">Loading <a href="${base}/openapi.yaml">openapi.yaml</a>. This page needs JavaScript.</p>
  </main>
</body>
</html>
