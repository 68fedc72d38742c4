// A designer's words for the names in level files.

/** @type {Record<string, string>} */
const PIECES = {
  RectBig: "Long plank",
  RectMedium: "Medium plank",
  RectSmall: "Short plank",
  RectTiny: "Stub",
  RectFat: "Brick",
  SquareHole: "Hollow square",
  SquareSmall: "Square",
  SquareTiny: "Small square",
  Circle: "Ball",
  CircleSmall: "Small ball",
  TriangleHole: "Hollow triangle",
  BasicSmall: "Small pig",
  BasicMedium: "Medium pig",
  BasicBig: "Big pig",
};

/**
 * Of a piece or a bird, also within a phrase such as "RectBig upright".
 * @param {string} name
 */
export const nameOf = (name) => name.replace(/\w+/g, (word) => PIECES[word] || word.replace(/^Bird(.+)/, "$1 bird"));

/** @param {Thing} thing */
export const describe = ({ type, material }) => material ? `${nameOf(type)} of ${material}` : nameOf(type);
