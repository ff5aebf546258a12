import { expect, test } from './support.ts';

test('the build carries its licence, and those of what the page, its workers and its styles bundle', async ({
  request,
}) => {
  const sections = (await (await request.get('third-party-licenses.md')).text()).split(/^## /m);
  for (const [name, words] of [
    ['Memory AMP Lab', 'the Memory AMP Lab contributors'],
    ['react-dom', 'Permission is hereby granted'],
    ['comlink', 'Apache License'],
    ['fft.js', 'Fedor Indutny'],
    ['plotly.js', 'ieee754'],
    ['pngjs', 'Mark Adler'],
    ['tailwindcss', 'Tailwind Labs'],
    ['@fontsource-variable/inter', 'SIL OPEN FONT LICENSE'],
    ['katex', 'Design Science'],
  ])
    expect(
      sections.find((section) => section.startsWith(name)),
      name,
    ).toContain(words);
});
