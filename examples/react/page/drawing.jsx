// Stands in for a photograph. Each form is an outline in the mineral's tint, with its lit and shaded faces over it.

const CRYSTAL = {
  body: "M46 76 44 30 60 8 76 30 74 76Z",
  lit: "M46 76 44 30 60 8 54 33 54 76Z M60 8 67 33 54 33Z",
  shaded: "M74 76 76 30 60 8 67 33 66 76Z",
};

const SHAPES = {
  Point: [CRYSTAL],
  Cluster: [
    { ...CRYSTAL, transform: "translate(52 70) rotate(-36) scale(.72) translate(-60 -76)" },
    { ...CRYSTAL, transform: "translate(68 71) rotate(32) scale(.62) translate(-60 -76)" },
    { ...CRYSTAL, transform: "translate(60 72) rotate(-3) scale(.9) translate(-60 -76)" },
    { body: "M34 77 40 68 56 65 76 66 86 77Z", shaded: "M34 77 40 68 56 65 76 66 86 77Z" },
  ],
  Rough: [
    {
      body: "M28 62 36 32 58 20 82 28 93 54 80 76 42 77Z",
      lit: "M36 32 58 20 82 28 64 42Z M28 62 36 32 48 56Z",
      shaded: "M82 28 93 54 80 76 64 42Z M48 56 80 76 42 77Z",
    },
  ],
  Tumbled: [
    {
      body: "M28 58C28 40 48 28 68 30S96 46 92 60 74 77 56 77 28 72 28 58Z",
      lit: "M38 50C42 40 56 34 68 36 58 39 46 44 38 50Z",
      shaded: "M29 64C48 74 80 68 92 50 96 70 74 77 56 77 42 77 31 73 29 64Z",
    },
  ],
  Sphere: [
    {
      body: "M30 46a30 30 0 1 0 60 0a30 30 0 1 0-60 0Z",
      lit: "M37 44C37 32 46 23 58 23 49 27 41 34 37 44Z",
      shaded: "M38 66.4A30 30 0 0 0 82 25.6 36 36 0 0 1 38 66.4Z",
    },
  ],
  Slice: [
    {
      body: "M26 48C26 28 44 14 62 15S95 28 94 48 78 77 58 77 26 66 26 48Z",
      lit: "M36 47a24 21 0 1 0 48-1a24 21 0 1 0-48 1Z M41 47a19 16 0 1 1 38-1a19 16 0 1 1-38 1Z M47 47a13 10 0 1 0 26 0a13 10 0 1 0-26 0Z",
      shaded: "M55 47a5 4 0 1 0 10 0a5 4 0 1 0-10 0Z",
    },
  ],
};

export function Drawing({ form, tint }) {
  return (
    <svg viewBox="0 0 120 88" aria-hidden="true" style={{ "--tint": tint }}>
      <ellipse cx="60" cy="77" rx="34" ry="3.5" opacity="0.14" />
      {SHAPES[form].map(({ body, lit, shaded, transform }) => (
        <g key={transform ?? body} transform={transform}>
          <path d={body} fill={tint} />
          <path d={lit} fill="#fff" opacity="0.35" />
          <path d={shaded} opacity="0.22" />
        </g>
      ))}
    </svg>
  );
}
