// The verbs that the command line has too.
#include "encoding/tensor_file.h"
#include "jobs/compare.h"
#include "jobs/evaluate.h"
#include "jobs/mutate.h"
#include "jobs/parts/comparison_table.h"
#include "jobs/playtest.h"
#include "jobs/repair.h"
#include "python/calls.h"

namespace roost::python {
namespace {

/// The options that say which files are read, and how.
const std::vector<std::string> kOfFiles = {"shard", "game", "skip-unknown", "training"};

std::string evaluate(const std::vector<Packed>& given, const std::string& json) {
  jobs::EvaluateJob job;
  const Arguments arguments = read_into(job, json, kOfFiles);
  const std::vector<Level> levels = unpacked(given);
  return released(arguments, [&](const jobs::Context& context) {
    return text_of(jobs::evaluate_levels(job, levels, context));
  });
}

PackedTable settle_all(const std::vector<Packed>& given, const std::string& json) {
  const std::vector<Level> levels = unpacked(given);
  return packed(released(keywords({}, json),
                         [&](const jobs::Context& context) { return jobs::settle_levels(levels, context); }));
}

PackedTable repair_all(const std::vector<Packed>& given, const std::string& json) {
  jobs::RepairJob job;
  const Arguments arguments = read_into(job, json, kOfFiles);
  const std::vector<Level> levels = unpacked(given);
  return packed(released(arguments, [&](const jobs::Context& context) {
    return jobs::repair_levels(levels, job.stable, context);
  }));
}

PackedTable mutate_all(const std::vector<Packed>& given, const std::string& json) {
  jobs::MutateJob job;
  const Arguments arguments = read_into(job, json);
  const std::vector<Level> levels = unpacked(given);
  return packed(released(
      arguments, [&](const jobs::Context& context) { return jobs::mutate_levels(job, levels, context); }));
}

Array<float> encode_all(const std::vector<Packed>& given, const std::string& json) {
  Encoding encoding;
  const Arguments arguments = read_into(encoding, json);
  const std::vector<Level> levels = unpacked(given);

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
  jobs::DecodeJob job;
  const Arguments arguments = read_into(job, json, {"width"});
  return packed(released(arguments, [&](const jobs::Context& context) {
    return jobs::decode_tensors(tensors_of(array, are_bytes, job.tensors, context), job, context);
  }));
}

std::string play_all(const std::vector<Packed>& given, const std::vector<std::string>& texts,
                     const std::optional<OwnAgent>& own, const std::string& json) {
  jobs::PlayerOptions player;
  const Arguments arguments = read_into(player, json, {"replay"});
  Caller caller;
  if (own) player.agent.policy = agent_of(*own, caller).policy;
  const std::vector<Level> levels = unpacked(given);
  std::vector<std::vector<Shot>> shots(texts.size());
  std::ranges::transform(texts, shots.begin(), parse_shots);

  if (!shots.empty() && !arguments.has("trials")) player.agent.trials = 0;
  return released(
      arguments,
      [&](const jobs::Context& context) {
        return text_of(jobs::play_levels(levels, player, shots, context));
      },
      &caller);
}

/// With `titles`, it writes the report into `out`.
std::string playtest_all(const std::vector<Packed>& given, const std::vector<OwnAgent>& own, const Path& out,
                         const std::vector<std::string>& titles, const std::string& json) {
  jobs::PlaytestJob job{.out = out};
  const Arguments arguments = read_into(job, json, kOfFiles, {{"force", "", ""}});
  const std::vector<Level> levels = unpacked(given);
  Caller caller;
  for (const OwnAgent& agent : own) job.options.own.push_back(agent_of(agent, caller));
  const auto work = [&](jobs::Context& context) {
    context.force = arguments.force();
    return text_of(jobs::playtest_levels(job, levels, titles, context));
  };
  return released(arguments, work, &caller);
}

/// The figures, and the table as text, Markdown and LaTeX.
std::array<std::string, 4> compare(const std::vector<std::pair<std::string, std::vector<Packed>>>& given,
                                   const std::vector<Packed>& known, const std::vector<std::string>& paths,
                                   const std::map<std::string, OwnModel>& own, const Models& models,
                                   const std::string& json) {
  jobs::CompareJob job{.paths = paths};
  const Arguments arguments = read_into(job, json, kOfFiles);
  std::vector<std::pair<std::string, std::vector<Level>>> sets;
  sets.reserve(given.size());
  for (const auto& [name, levels] : given) sets.emplace_back(name, unpacked(levels));
  const std::vector<Level> training = unpacked(known);
  Caller caller;
  const auto work = [&](jobs::Context& context) {
    context.networks = networks_of(models, "cpu");
    for (const auto& [name, model] : own) context.networks.own[name] = sampler_of(model, caller);
    return jobs::compare_levels(job, sets, training, context);
  };
  const jobs::Report report = released(arguments, work, &caller);
  return {text_of(report.figures), report.text, jobs::groups_markdown(report.figures),
          jobs::groups_latex(report.figures)};
}

PackedTable baseline(const std::string& generator, const std::optional<OwnAgent>& player,
                     const std::string& json) {
  jobs::BaselineJob job;
  const Arguments arguments = read_into(job, json, {"parameters"});
  job.generator = generator;
  Caller caller;
  if (player) job.wishes.player = std::make_shared<NamedAgent>(agent_of(*player, caller));
  return packed(released(
      arguments, [&](const jobs::Context& context) { return jobs::make_levels(job, context); }, &caller));
}

PackedTable generate_all(const std::vector<Packed>& start, const std::vector<Packed>& given,
                         const std::optional<OwnModel>& own, const std::optional<OwnAgent>& player,
                         const std::string& json, const Models& models) {
  jobs::GenerateJob job;
  const Arguments arguments = read_into(job, json, {}, {options::device_option()});
  if (!start.empty()) job.source.start = unpacked(start.front());
  job.given.levels = unpacked(given);
  Caller caller;
  if (player) job.wishes.player = std::make_shared<NamedAgent>(agent_of(*player, caller));
  const auto work = [&](jobs::Context& context) {
    context.networks = networks_of(models, arguments.text("device"));
    if (own) job.source.model = add_model(context.networks, *own, caller);
    return jobs::make_levels(job, context);
  };
  return packed(released(arguments, work, &caller));
}

}  // namespace

std::vector<Tensor> tensors_of(const Given<float>& array, bool are_bytes, const jobs::TensorHints& hints,
                               const jobs::Context& context) {
  std::vector<std::string> assumed;
  std::vector<Tensor> tensors =
      to_tensors({array.shape_ptr(), array.shape_ptr() + array.ndim()},
                 {array.data(), array.data() + array.size()}, are_bytes, hints.reading(), assumed);
  // A range without negative values leaves no doubt.
  const bool is_plain = std::ranges::min(std::span(array.data(), array.size())) >= 0;
  for (const std::string& text : assumed) {
    if (!is_plain || text.find("--range") == std::string::npos)
      context.on_message(jobs::Message::Remark, "the array: " + text);
  }
  return tensors;
}

void bind_verbs(nb::module_& module) {
  module.def("evaluate", evaluate);
  module.def("settle", settle_all);
  module.def("repair", repair_all);
  module.def("encode", encode_all);
  module.def("decode", decode_all);
  module.def("play", play_all, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("playtest", playtest_all);
  module.def("compare", compare);
  module.def("baseline", baseline, nb::arg(), nb::arg().none(), nb::arg());
  module.def("generate", generate_all, nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none(), nb::arg(),
             nb::arg());
  module.def("mutate", mutate_all);
  std::vector<std::string> names;
  for (const Edit& each : edits()) names.emplace_back(each.name);
  module.attr("edits") = names;
  module.attr("agents") = agent_names({});
}

}  // namespace roost::python
