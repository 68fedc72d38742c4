#include "builder/architect/forms.h"

namespace roost::architect {
namespace {

bool is_round(Type type) {
  return type == Type::Circle || type == Type::CircleSmall || type_info(type).kind == Kind::Pig;
}

}  // namespace

Type type_of(Form form) {
  if (!is_tilted(form)) return builder::pieces()[form].type;
  return form == kFormCount - 1 ? Type::Tnt : static_cast<Type>(form - builder::kPieceCount);
}

bool exists(Form form) { return !is_tilted(form) || !is_round(type_of(form)); }

Form form_of(const Object& object) {
  const Form tilted =
      object.type == Type::Tnt ? kFormCount - 1 : builder::kPieceCount + static_cast<int>(object.type);
  return builder::piece_of(is_round(object.type) ? Object{object.type} : object).value_or(tilted);
}

int period_of(Type type) {
  if (type == Type::Triangle || type == Type::TriangleHole) return 360;
  return type_info(type).width == type_info(type).height ? 90 : 180;
}

Object object_of(Form form, Material material, double tilt) {
  return {type_of(form), material, 0, 0, is_tilted(form) ? tilt : builder::pieces()[form].rotation};
}

}  // namespace roost::architect
