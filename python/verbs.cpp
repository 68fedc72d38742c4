// The verbs that the command line has too.
#include "encoding/tensor_file.h"
#include "options/job_options.h"
#include "options/play_options.h"
#include "python/calls.h"

namespace roost::python {
namespace {

using options::operator+;

std::string evaluate(const std::vector<Packed>& given, const std::string& json) {
  const Arguments arguments = keywords({{"fast", "", ""}}, json);
  const std::vector<Level> levels = unpacked(given);
  return released(arguments, [&](const jobs::Context& context) {
    return text_of(jobs::evaluate_levels(levels, arguments.has("fast"), context));
  });
}

PackedTable repair_all(const std::vector<Packed>& given, const std::string& json) {
  const Arguments arguments = keywords({options::effort_option()}, json);
  const std::vector<Level> levels = unpacked(given);
  return packed(released(arguments, [&](const jobs::Context& context) {
    return jobs::repair_levels(levels, options::read_stable_options(arguments), context);
  }));
}

Array<float> encode_all(const std::vector<Packed>& given, const std::string& json) {
  const Arguments arguments = keywords(options::encoding_options(), json);
  const std::vector<Level> levels = unpacked(given);
  const Encoding encoding = options::read_encoding(arguments);
  const auto height = static_cast<size_t>(encoding.raster.height);
  const auto width = static_cast<size_t>(encoding.raster.width);
  const auto layers = static_cast<size_t>(encoding.form().layers);
  return array_of<float>(released(arguments,
                                  [&](const jobs::Context& context) {
                                    std::vector<float> values(levels.size() * height * width * layers);
                                    jobs::encode_levels(levels, encoding, values, context);
                                    return values;
                                  }),
                         {levels.size(), height, width, layers});
}

PackedTable decode_all(const Given<float>& array, bool are_bytes, const std::string& json) {
  const Arguments arguments = keywords(
      options::tensor_options() + options::decoder_options() + options::Options{options::game_option()},
      json);
  const jobs::DecodeJob job{.tensors = options::read_tensor_hints(arguments),
                            .decoding = options::read_decode_options(arguments),
                            .game = options::read_game(arguments)};
  return packed(released(arguments, [&](const jobs::Context& context) {
    return jobs::decode_tensors(tensors_of(array, are_bytes, job.tensors), job, context);
  }));
}

std::string play_all(const std::vector<Packed>& given, const std::vector<std::string>& texts,
                     const std::string& json) {
  const Arguments arguments = keywords(options::without(options::rated_player_options(), {"replay"}), json);
  const std::vector<Level> levels = unpacked(given);
  std::vector<std::vector<Shot>> shots(texts.size());
  std::ranges::transform(texts, shots.begin(), parse_shots);
  jobs::PlayerOptions player = options::read_rated_player(arguments);
  if (!shots.empty() && !arguments.has("trials")) player.agent.trials = 0;
  return released(arguments, [&](const jobs::Context& context) {
    return text_of(jobs::play_levels(levels, player, shots, context));
  });
}

std::pair<std::string, std::string> compare(
    const std::vector<std::pair<std::string, std::vector<Packed>>>& given, const std::vector<Packed>& known,
    const std::string& json) {
  const Arguments arguments = keywords({{"no-simulate", "", ""}}, json);
  std::vector<std::pair<std::string, std::vector<Level>>> sets;
  sets.reserve(given.size());
  for (const auto& [name, levels] : given) sets.emplace_back(name, unpacked(levels));
  const std::vector<Level> training = unpacked(known);
  const jobs::Report report = released(arguments, [&](const jobs::Context& context) {
    return jobs::compare_levels(sets, training, !arguments.has("no-simulate"), context);
  });
  return {text_of(report.figures), report.text};
}

PackedTable baseline(const std::string& generator, const std::string& json) {
  const Arguments arguments = keywords(options::in_memory(options::baseline_options()), json);
  const jobs::BaselineJob job = options::read_baseline_job(arguments, generator);
  return packed(
      released(arguments, [&](const jobs::Context& context) { return jobs::make_levels(job, context); }));
}

PackedTable generate_all(const std::vector<Packed>& start, const std::string& json,
                         const std::optional<Path>& library) {
  const Arguments arguments = keywords(options::in_memory(options::generate_options()), json);
  jobs::GenerateJob job = options::read_generate_job(arguments);
  if (!start.empty()) job.source.start = unpacked(start.front());
  return packed(released(arguments, [&](jobs::Context& context) {
    if (library) context.networks = networks_of(*library, arguments.text("device"));
    return jobs::make_levels(job, context);
  }));
}

}  // namespace

std::vector<Tensor> tensors_of(const Given<float>& array, bool are_bytes, const jobs::TensorHints& hints) {
  return to_tensors({array.shape_ptr(), array.shape_ptr() + array.ndim()},
                    {array.data(), array.data() + array.size()}, are_bytes,
                    hints.encoding.empty() ? 0 : Encoding{hints.encoding, {}}.form().layers);
}

void bind_verbs(nb::module_& module) {
  module.def("evaluate", evaluate);
  module.def("repair", repair_all);
  module.def("encode", encode_all);
  module.def("decode", decode_all);
  module.def("play", play_all);
  module.def("compare", compare);
  module.def("baseline", baseline);
  module.def("generate", generate_all, nb::arg(), nb::arg(), nb::arg().none());
  std::vector<std::string> names;
  for (const Baseline& each : baselines()) names.emplace_back(each.name);
  module.attr("baselines") = names;
}

}  // namespace roost::python
