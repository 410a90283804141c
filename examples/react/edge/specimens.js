// The stock of an imaginary mineral shop. It is made by rule from two tables, so it is the same on every run.

export const filterFields = {
  family: "keyword",
  colour: "keyword",
  form: "keyword",
  price: "number",
  grams: "number",
  inStock: "boolean",
};

/** What a Meilisearch index needs for those fields. */
export const indexSettings = {
  searchableAttributes: ["title", "description", "family", "colour", "form"],
  filterableAttributes: Object.keys(filterFields),
  sortableAttributes: ["price", "grams"],
  // Otherwise an order would only break ties between equally good matches.
  rankingRules: ["sort", "words", "typo", "proximity", "attribute", "exactness"],
  faceting: { maxValuesPerFacet: 1000 },
};

const CRYSTALS = ["Cluster", "Point", "Rough"];
const POLISHED = ["Tumbled", "Sphere", "Slice"];
const EITHER = [...CRYSTALS, "Tumbled", "Sphere"];
const MASSIVE = ["Rough", ...POLISHED];

/** The name, family, colour, tint for its drawing, price for 100 grams, forms, and look of each. */
const MINERALS = [
  ["Amethyst", "Quartz", "Purple", "#9b6bd3", 18, EITHER, "Violet quartz that deepens towards the tips"],
  ["Citrine", "Quartz", "Yellow", "#e9b23c", 26, EITHER, "Clear quartz the colour of honey"],
  ["Rose quartz", "Quartz", "Pink", "#eda7b7", 8, MASSIVE, "Soft, cloudy pink with a gentle glow"],
  ["Smoky quartz", "Quartz", "Brown", "#8a6f5c", 14, EITHER, "Glassy crystal, darkened by natural radiation"],
  ["Rock crystal", "Quartz", "White", "#cfdbe3", 12, EITHER, "Clear as water, with fine veils inside"],
  ["Carnelian", "Quartz", "Red", "#dc6a3a", 10, MASSIVE, "Waxy chalcedony, coloured by iron"],
  ["Blue lace agate", "Quartz", "Blue", "#a5bfe6", 20, MASSIVE, "Pale, rippling bands like lace"],
  ["Tiger's eye", "Quartz", "Brown", "#b57d2e", 11, MASSIVE, "Silky golden bands that move with the light"],
  ["Malachite", "Carbonate", "Green", "#1f9d6b", 32, MASSIVE, "Copper ore in swirling green bands"],
  ["Azurite", "Carbonate", "Blue", "#2f55c4", 48, CRYSTALS, "Deep blue copper ore, once ground for paint"],
  ["Rhodochrosite", "Carbonate", "Pink", "#e8708f", 55, MASSIVE, "Raspberry pink with creamy bands"],
  ["Honey calcite", "Carbonate", "Yellow", "#e5a94f", 7, EITHER, "Warm and translucent, with flat cleavage faces"],
  ["Aragonite", "Carbonate", "Brown", "#bd7a54", 13, CRYSTALS, "Six-sided prisms that burst from one centre"],
  ["Smithsonite", "Carbonate", "Green", "#7ccbbd", 44, MASSIVE, "Pearly zinc ore, the colour of a shallow sea"],
  ["Aquamarine", "Silicate", "Blue", "#7cc9dd", 90, CRYSTALS, "Sea-blue beryl in long, clear prisms"],
  ["Garnet", "Silicate", "Red", "#a52a3c", 34, ["Cluster", "Rough", "Tumbled"], "Dense crystal, dark as wine"],
  ["Peridot", "Silicate", "Green", "#9dbd3c", 70, ["Rough", "Tumbled"], "Olive-green crystal from volcanic rock"],
  ["Labradorite", "Silicate", "Blue", "#4a7f96", 15, MASSIVE, "Grey feldspar that flashes blue and gold"],
  ["Amazonite", "Silicate", "Green", "#5fc0ae", 14, EITHER, "Blue-green feldspar with white streaks"],
  ["Black tourmaline", "Silicate", "Black", "#464a55", 12, CRYSTALS, "Glossy prisms, grooved along their length"],
  ["Lepidolite", "Silicate", "Purple", "#bb98cf", 11, MASSIVE, "Lilac mica that glitters in thin flakes"],
  ["Rhodonite", "Silicate", "Pink", "#d4778c", 16, MASSIVE, "Rose pink, veined with black manganese"],
  ["Purple fluorite", "Halide", "Purple", "#7d5bc0", 17, EITHER, "Zoned crystal that glows under ultraviolet"],
  ["Green fluorite", "Halide", "Green", "#66c08a", 16, EITHER, "Cool, glassy green with ghostly zones"],
  ["Halite", "Halide", "Pink", "#f0b5a4", 5, ["Cluster", "Rough"], "Rock salt from a dry lake bed"],
  ["Hematite", "Oxide", "Black", "#626a76", 8, MASSIVE, "Heavy iron ore with a mirror shine"],
  ["Ruby", "Oxide", "Red", "#c9305a", 120, ["Point", "Rough", "Tumbled"], "Opaque corundum, red with chromium"],
  ["Pyrite", "Sulphide", "Yellow", "#c4ab55", 13, ["Cluster", "Rough", "Sphere"], "Fool's gold, bright as brass"],
  ["Celestine", "Sulphate", "Blue", "#a9cdea", 19, CRYSTALS, "Fragile crystal, pale as a winter sky"],
  ["Selenite", "Sulphate", "White", "#e3e0d6", 6, EITHER, "Clear gypsum, soft enough to mark with a nail"],
];

const FORMS = {
  Cluster: { noun: "cluster", markup: 1.5, finish: "Several crystals on their own rock." },
  Point: { noun: "point", markup: 1.3, finish: "One crystal with natural faces." },
  Rough: { noun: "in the rough", markup: 0.7, finish: "Just as it came from the ground." },
  Tumbled: { noun: "pebble", markup: 1, finish: "Tumbled until smooth." },
  Sphere: { noun: "sphere", markup: 1.8, finish: "Polished, with a stand." },
  Slice: { noun: "slice", markup: 1.2, finish: "Cut thin, and polished on both sides." },
};

const SIZES = [
  ["small", 40],
  ["medium", 130],
  ["large", 380],
];

const lots = MINERALS.flatMap(([name, family, colour, tint, rate, forms, look]) =>
  forms.flatMap((form) => SIZES.map((size) => ({ name, family, colour, tint, rate, look, form, size }))),
);

function specimen({ name, family, colour, tint, rate, look, form, size: [size, usualGrams] }, id) {
  const { noun, markup, finish } = FORMS[form];
  const grams = Math.round(usualGrams * (0.8 + ((id * 7) % 11) / 25));
  return {
    id: `${id}`,
    url: `https://shop.example/specimens/${id}`,
    title: `${name} ${noun}, ${size}`,
    description: `${look}. ${finish}`,
    family,
    colour,
    form,
    drawing: { tint },
    grams,
    price: Math.ceil(2 + (grams / 100) * rate * markup),
    inStock: id % 7 !== 0,
  };
}

/** A stride through the lots, with no factor in common with their number, mixes the minerals on every page. */
const STRIDE = 97;

export const specimens = lots.map((_, i) => specimen(lots[(i * STRIDE) % lots.length], i + 1));
