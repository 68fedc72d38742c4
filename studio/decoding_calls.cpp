#include <algorithm>

#include "decoding/decoder.h"
#include "render/tensor_picture.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

DecodeOptions decode_options_in(const Json& request) {
  DecodeOptions options{
      settings_from_json<ConfidenceOptions>(request.value("confidence", Json::object()), "confidence")};
  check_options(options.confidence);
  options.stable.effort = number_in(request, "effort", 0, 10, options.stable.effort);
  options.rectangles.budget =
      static_cast<int>(number_in(request, "budget", 1, 100'000, options.rectangles.budget));
  options.element = {number_in(request, "threshold", -1, 1, options.element.threshold),
                     request.value("suppress", true)};
  return options;
}

Json step_view(const CellBox& cells, size_t kept, const std::string& text) {
  return {{"cells", {cells.row, cells.column, cells.height, cells.width}}, {"kept", kept}, {"text", text}};
}

/// Each step keeps the first so many boxes of the step before, and adds its own.
Json decoding_steps(const Canvas& canvas, std::string_view decoder, DecodeOptions options) {
  Json steps = Json::array();
  if (decoder == "confidence") {
    for (const Pick& pick : select_blocks(read_picture(canvas.tensor, canvas.encoding), options.confidence))
      steps.push_back(
          step_view(pick.cells, steps.size(),
                    fmt::format("takes {} {}", name_of(pick.material), name_of(shapes()[pick.shape].type))));
  } else if (decoder == "rectangles") {
    options.rectangles.path_length = 3000;
    for (const SearchStep& step : decode_rectangles(read_picture(canvas.tensor, canvas.encoding),
                                                    canvas.encoding.rasterisation, options.rectangles)
                                      .path)
      steps.push_back(step_view(step.cells, step.kept,
                                fmt::format("{} {} × {} cells", step.final ? "keeps" : "tries",
                                            step.cells.width, step.cells.height)));
  }
  return steps;
}

}  // namespace

Reply decode_call(Studio& studio, const Json& request) {
  const std::shared_ptr<const Canvas> canvas = studio.canvases.find(request);
  const DecodeOptions options = decode_options_in(request);
  const Decoder& decoder = find_decoder(request.value("decoder", ""), canvas->encoding);
  const Decoded decoded = decoder.run(canvas->tensor, canvas->encoding, options);
  return Json{{"level", level_view(make_level(decoded.objects))},
              {"overlap", decoded.overlap ? Json(*decoded.overlap) : Json()},
              {"note", decoded.note},
              {"steps", decoding_steps(*canvas, decoder.name, options)}};
}

Reply ranking_call(Studio& studio, const Json& request) {
  const std::shared_ptr<const Canvas> canvas = studio.canvases.find(request);
  const RankingMaps maps =
      ranking_maps(read_picture(canvas->tensor, canvas->encoding),
                   whole_in(request, "shape", 0, kShapeCount - 1), decode_options_in(request).confidence);
  const std::string map = request.at("map");
  if (map != "hit" && map != "size") throw Error("map must be hit or size");
  return {to_png(render_heat(map == "hit" ? maps.hit_probability : maps.size_ranking)), "image/png"};
}

}  // namespace roost::studio
