#include <algorithm>

#include "decoding/element.h"
#include "render/tensor_picture.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

Range range_in(const Json& request, const char* name, double slack) {
  const std::string text = request.value(name, "");
  return text.empty() ? Range{} : parse_range(text, slack);
}

/// The row on which the brush comes to rest, if it is let go at `cells`.
int resting_row(const Canvas& canvas, CellBox cells) {
  const LayerForm& form = canvas.encoding.form();
  Labels taken = flatten(canvas.tensor, form).labels;
  if (form.family == Family::Element) {
    for (const Object& object : decode_elements(canvas.tensor, canvas.encoding))
      for_each_dot(canvas.encoding.raster, object, [&](int row, int column) { taken.at(row, column) = 1; });
  }
  const auto is_free = [&](int row) {
    for (int i = 0; i < cells.width; ++i) {
      if (taken.at_or(row, cells.column + i, 0) != 0) return false;
    }
    return true;
  };
  int bottom = std::min(cells.row + cells.height, taken.height);
  while (!is_free(bottom - 1)) --bottom;
  while (bottom < taken.height && is_free(bottom)) ++bottom;
  return bottom - cells.height;
}

}  // namespace

Reply sample_call(Studio& studio, const Json& request) {
  const std::shared_ptr<const Sampler> sampler = studio.sampler(request.value("model", "default"));
  const Controls controls{range_in(request, "height", 0.25), range_in(request, "width", 0.25),
                          range_in(request, "blocks", 0), range_in(request, "pigs", 0)};
  const auto latent_of = [&](const char* seed) {
    return sampler->latent(static_cast<uint64_t>(number_in(request, seed, 0, 1e15)), 0, controls);
  };
  const std::vector<Latent> latents = {
      interpolate(latent_of("seed"), latent_of("other_seed"), number_in(request, "mix", 0, 1))};
  return Json{{"canvas", studio.canvases.add({sampler->draw(latents).at(0), sampler->encoding()})},
              {"critic", sampler->critic_scores(latents).at(0)}};
}

Reply blank_call(Studio& studio, const Json& request) {
  const Encoding encoding{request.value("encoding", "visual-air")};
  return Json{{"canvas",
               studio.canvases.add(
                   {to_tensor({encoding.raster.height, encoding.raster.width}, encoding.form()), encoding})}};
}

Reply paint_call(Studio& studio, const Json& request) {
  Canvas canvas = *studio.canvases.find(request);
  const Raster& raster = canvas.encoding.raster;
  const Family family = canvas.encoding.form().family;
  const int shape = whole_in(request, "shape", 0, kShapeCount - 1);
  const std::string paint = request.at("paint");
  const Material material = find_material(paint).value_or(Material::None);
  const bool pig = paint == "pig";
  const bool erase = paint == "erase";
  if (!pig && !erase && material == Material::None)
    throw Error("paint must be wood, stone, ice, pig or erase");
  CellBox cells = cells_around(raster, pig ? pig_cells(raster) : shape_cells(raster, shape),
                               {number_in(request, "x", -1000, 1000), number_in(request, "y", -1000, 1000)});
  if (request.value("drop", false) && !erase) cells.row = resting_row(canvas, cells);

  const int label = erase ? 0 : pig ? pig_label(family) : block_label(family, shape, material);
  const Grid<float> values = palette(canvas.encoding.form());
  const Labels disc = pig_disc(raster);
  for (int row = 0; row < cells.height; ++row) {
    for (int column = 0; column < cells.width; ++column) {
      const GridCell cell{cells.row + row, cells.column + column};
      const bool centre = row == cells.height / 2 && column == cells.width / 2;
      if (!erase && (family == Family::Element ? !centre : pig && disc.at(row, column) == 0)) continue;
      if (cell.row < 0 || cell.row >= raster.height || cell.column < 0 || cell.column >= raster.width)
        continue;
      std::copy_n(
          &values.at(label, 0), values.width,
          &canvas.tensor.values[static_cast<size_t>(cell.row * raster.width + cell.column) * values.width]);
    }
  }
  return Json{{"canvas", studio.canvases.add(std::move(canvas))}};
}

Reply layer_call(Studio& studio, const Json& request) {
  const std::shared_ptr<const Canvas> canvas = studio.canvases.find(request);
  return {to_png(render_layer(canvas->tensor, whole_in(request, "layer", 0, canvas->tensor.layers - 1))),
          "image/png"};
}

}  // namespace roost::studio
