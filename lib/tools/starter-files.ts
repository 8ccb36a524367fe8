// The templates that `tilework init` writes.

export const STARTER_PAGE = 'home';

/** By path under the root. */
export const STARTER_FILES: Readonly<Record<string, string>> = {
  'components/layout.tile': `<script t:setup>
  const { title } = props;
</script>
<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>\${title} · My site</title>
    <style>
      :root { color-scheme: light dark; font: 1.1rem/1.5 system-ui, sans-serif; }
      body { max-width: 40rem; margin: 3rem auto; padding: 0 1rem; }
      footer { margin-top: 2rem; opacity: 0.7; }
    </style>
  </head>
  <body>
    <main><t:slot/></main>
    <footer><t:slot name="footer">Made with Tilework</t:slot></footer>
  </body>
</html>
`,
  'components/card.tile': `<script t:setup>
  const { heading, file } = props;
</script>
<style t:asset>
  /* However many cards a page has, this goes into its head once. */
  .card { margin: 1rem 0; padding: 1rem 1.25rem; border: 1px solid #8885; border-radius: 0.75rem; }
  .card h2 { margin: 0; font-size: 1.15rem; }
  .card p { margin: 0.25rem 0; }
</style>
<article class="card">
  <h2>\${heading}</h2>
  <p><t:slot/></p>
  <code t:if="file">\${file}</code>
</article>
`,
  [`${STARTER_PAGE}.tile`]: `<script t:setup>
  const steps = [
    { heading: 'Edit this page', text: 'It is HTML, with JavaScript for its values.', file: 'home.tile' },
    { heading: 'Change the layout', text: 'It is a component, as this card is.', file: 'components/layout.tile' },
    { heading: 'Add a page', text: 'Any .tile file outside components/ is a page.' },
  ];
</script>
<x-layout title="Welcome">
  <h1>Hello, \${name ?? 'world'}!</h1>
  <x-card t:for="step of steps" heading="\${step.heading}" file="\${step.file}">\${step.text}</x-card>
  <p t:slot="footer">Run <code>npx tilework check</code> to find mistakes without rendering.</p>
</x-layout>
`,
};
