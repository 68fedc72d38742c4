#include "studio/canvases.h"

#include <algorithm>
#include <utility>

namespace roost::studio {
namespace {

/// ' ' for air, 'p' for a pig, or the material's first letter.
char kind_of(uint8_t label, Family family) {
  if (label == 0) return ' ';
  if (label == pig_label(family)) return 'p';
  return name_of(label_material(family, label))[0];
}

std::vector<std::string> layer_names(const LayerForm& form) {
  std::vector<std::string> names(static_cast<size_t>(form.layers));
  if (form.has_air) names[0] = "air";
  const int pig = pig_label(form.family);
  for (int label = pig; label > 0; --label) {
    std::string& name = names[form.slot(label).layer + (form.has_air ? 1 : 0)];
    name = label == pig ? "pig" : name_of(label_material(form.family, label));
    if (const int also = form.slot(label).also; also >= 0) names[also + 1] = std::exchange(name, "");
    if (label < pig && form.layers > kShapeCount)
      name += (name.empty() ? "" : " ") + shape_name(shapes()[label_shape(label)]);
  }
  if (form.layers == 1) names[0] = "all";
  return names;
}

}  // namespace

Json Canvases::add(Canvas canvas) {
  constexpr int kLongestSide = 256;
  constexpr size_t kMostValues = size_t{64} << 20U;
  check_shape(canvas.tensor, canvas.encoding);
  if (canvas.tensor.height > kLongestSide || canvas.tensor.width > kLongestSide)
    throw Error("the studio shows canvases of up to {0} × {0} cells; use `roost decode` for this one",
                kLongestSide);
  const LayerForm& form = canvas.encoding.form();
  const Flattened flat = flatten(canvas.tensor, form);
  std::string kinds;
  std::string certainty;
  for (size_t i = 0; i < flat.labels.cells.size(); ++i) {
    kinds += kind_of(flat.labels.cells[i], form.family);
    certainty += static_cast<char>('0' + std::clamp(static_cast<int>(10 * flat.confidence.cells[i]), 0, 9));
  }
  Json view = {{"encoding", to_json(canvas.encoding)},
               {"elements", form.family == Family::Element},
               {"layers", layer_names(form)},
               {"kinds", kinds},
               {"certainty", certainty}};

  const std::lock_guard lock(mutex_);
  values_ += canvas.tensor.values.size();
  kept_.emplace_back(++last_id_, std::make_shared<Canvas>(std::move(canvas)));
  for (; values_ > kMostValues; kept_.pop_front()) values_ -= kept_.front().second->tensor.values.size();
  view["id"] = last_id_;
  return view;
}

std::shared_ptr<const Canvas> Canvases::find(const Json& request) {
  const auto id = request.at("canvas").get<double>();
  const std::lock_guard lock(mutex_);
  const auto entry =
      std::ranges::find(kept_, id, [](const auto& kept) { return static_cast<double>(kept.first); });
  if (entry == kept_.end()) throw Error("this canvas is no longer kept; draw or load it again");
  std::rotate(entry, entry + 1, kept_.end());
  return kept_.back().second;
}

}  // namespace roost::studio
