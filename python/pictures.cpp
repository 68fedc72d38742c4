#include <cstring>

#include "physics/stability.h"
#include "python/calls.h"
#include "render/level_picture.h"
#include "render/silhouette_picture.h"
#include "render/tensor_picture.h"

namespace roost::python {
namespace {

const options::Option kSizeOption{"size", "PIXELS", "", "640"};
int size_in(const Arguments& arguments) { return static_cast<int>(arguments.count("size", 32, 4096)); }

Array<uint8_t> picture_array(Image image) {
  return array_of<uint8_t>(std::move(image.cells),
                           {static_cast<size_t>(image.height), static_cast<size_t>(image.width), 3});
}

Array<uint8_t> draw_level(const Packed& given, const std::string& json) {
  const Arguments arguments = keywords({kSizeOption, {"silhouette", "", ""}}, json);
  const Level level = unpacked(given);
  return picture_array(released(arguments, [&](const jobs::Context& /*context*/) {
    return arguments.has("silhouette") ? render_silhouette(judged_objects(level))
                                       : render_level(level, size_in(arguments));
  }));
}

Array<uint8_t> draw_gallery(const std::vector<Packed>& given, const std::string& json) {
  const Arguments arguments = keywords({{"columns", "N", ""}}, json);
  std::vector<GalleryItem> items;
  for (Level& level : unpacked(given))
    items.push_back(gallery_item(std::move(level), std::to_string(items.size())));
  return picture_array(released(arguments, [&](const jobs::Context& /*context*/) {
    return render_gallery(
        items, arguments.has("columns") ? static_cast<int>(arguments.count("columns", 1, 1000)) : 0);
  }));
}

Array<uint8_t> draw_tensors(const Given<float>& array, bool are_bytes, const std::string& json) {
  jobs::TensorHints hints;
  const Arguments arguments = read_into(hints, json, {}, {kSizeOption, {"layers", "", ""}});
  return picture_array(released(arguments, [&](const jobs::Context& context) {
    const std::vector<Tensor> tensors = tensors_of(array, are_bytes, hints, context);
    return render_tensors(tensors, hints.encoding_of({}, tensors.front()), size_in(arguments),
                          arguments.has("layers"));
  }));
}

nb::bytes draw_film(const Packed& given, const std::string& shots, const std::string& json) {
  const Arguments arguments = keywords({kSizeOption}, json);
  const Level level = unpacked(given);
  return bytes_of(released(arguments, [&](const jobs::Context& /*context*/) {
    return jobs::film_of(level, parse_shots(shots), size_in(arguments));
  }));
}

nb::bytes png_of(
    const nb::ndarray<const uint8_t, nb::shape<-1, -1, 3>, nb::c_contig, nb::device::cpu>& array) {
  Image image(static_cast<int>(array.shape(0)), static_cast<int>(array.shape(1)));
  std::memcpy(static_cast<void*>(image.cells.data()), array.data(), array.size());
  return bytes_of(to_png(image));
}

}  // namespace

void bind_pictures(nb::module_& module) {
  module.def("draw_level", draw_level);
  module.def("draw_gallery", draw_gallery);
  module.def("draw_tensors", draw_tensors);
  module.def("draw_film", draw_film);
  module.def("to_png", png_of);
  module.attr("gallery_size") = kGallerySize;
}

}  // namespace roost::python
