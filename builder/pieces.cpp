#include "builder/pieces.h"

#include <algorithm>
#include <cmath>

#include "level/geometry.h"

namespace roost::builder {
namespace {

Span face_at(const Polygon& corners, double y) {
  Box face;
  for (const Point corner : corners) {
    if (std::abs(corner.y - y) < 1e-6) face.include(corner);
  }
  return {face.left, face.right};
}

Piece make_piece(Type type, double rotation) {
  const Object object{type, Material::None, 0, 0, rotation};
  const Box box = bounds(object);
  const Phase phase = object.kind() == Kind::Block ? Phase::Blocks
                      : object.kind() == Kind::Tnt ? Phase::Tnt
                                                   : Phase::Pigs;
  return {type,
          rotation,
          box.width(),
          box.height(),
          phase,
          face_at(outline(object), box.bottom),
          face_at(outline(object), box.top)};
}

}  // namespace

const std::array<Piece, kPieceCount>& pieces() {
  static const auto kPieces = [] {
    std::array<Piece, kPieceCount> all{};
    size_t next = 0;
    for (const Shape& shape : shapes()) all[next++] = make_piece(shape.type, shape.upright ? 90 : 0);
    for (const Type type : {Type::Circle, Type::CircleSmall, Type::Triangle, Type::TriangleHole, Type::Tnt,
                            Type::BasicSmall, Type::BasicMedium, Type::BasicBig}) {
      all[next++] = make_piece(type, 0);
      if (type == Type::Triangle) all[next++] = make_piece(type, 90);
    }
    return all;
  }();
  return kPieces;
}

std::optional<int> piece_of(const Object& object) {
  if (object.type <= Type::RectBig) return shape_of(object);
  const bool pointed = object.type == Type::Triangle || object.type == Type::TriangleHole;
  for (int i = kShapeCount; i < kPieceCount; ++i) {
    const double turn = std::remainder(object.rotation - pieces()[i].rotation, pointed ? 360 : 90);
    if (pieces()[i].type == object.type && std::abs(turn) <= 1) return i;
  }
  return std::nullopt;
}

Objects objects_of(const Step& step) {
  if (step.move == kStop) return {};
  const Piece& piece = piece_in(step.move);
  const auto object_at = [&](double x, int material) {
    return Object{piece.type, piece.phase == Phase::Blocks ? static_cast<Material>(material) : Material::None,
                  x, step.floor + piece.height / 2, piece.rotation};
  };
  const int paint = std::max(step.paint, 0);
  Objects objects = {object_at(step.x, paint / kMaterialCount)};
  if (is_pair(step.move)) objects.push_back(object_at(-step.x, paint % kMaterialCount));
  return objects;
}

}  // namespace roost::builder
