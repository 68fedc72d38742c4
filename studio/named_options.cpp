#include "studio/named_options.h"

#include <algorithm>

#include "inference/families.h"

namespace roost::studio {

void fill_from(const Studio& studio, const Json& request, const Fields& fields, const Json& fixed) {
  Fields allowed = fields;
  std::erase_if(allowed, [](const Field& field) { return field.is_local || field.is_output(); });
  Json values = request.value("options", Json::object());
  // This refuses the others by name.
  options::Arguments::named(options::options_of(allowed), values);
  for (const auto& item : values.items()) {
    std::string name = item.key();
    std::ranges::replace(name, '_', '-');
    const Field::Role role = std::ranges::find(allowed, name, &Field::long_name)->role;
    if (item.value().is_null()) continue;
    if (role == Field::Role::Model) item.value() = model_in(studio, item.value());
    if (role == Field::Role::Input) item.value() = studio.workspace.resolve(item.value());
  }
  values.update(fixed);
  options::fill(fields, options::Arguments::named(options::options_of(fields), values));
}

Path model_in(const Studio& studio, const std::string& name) {
  if (name == "default") return studio.options.model;
  if (Path bundled = bundled_model(name, studio.options.networks.bundled); !bundled.empty()) return bundled;
  const Path path = studio.workspace.resolve(name);
  return is_directory(path) ? studio.workspace.checked(path / "model.safetensors") : path;
}

jobs::Context context_of(const Studio& studio) {
  return {.stop = studio.options.stop, .networks = studio.options.networks};
}

}  // namespace roost::studio
