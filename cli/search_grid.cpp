#include <atomic>

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/neural.h"
#include "cli/sharding.h"
#include "core/random.h"
#include "search/grid_folder.h"
#include "jobs/parts/level_folder.h"

namespace roost::cli {
namespace {

struct NamedTensor {
  std::string name;
  Tensor tensor;
  Encoding encoding;
};

/// Tensors that are fetched when their turn comes.
struct TensorSource {
  size_t count = 0;
  std::function<NamedTensor(size_t)> fetch;
  /// Changes if any of them does.
  uint64_t fingerprint = 0;
  size_t failed = 0;
};

uint64_t hash_bytes(uint64_t hash, std::string_view bytes) {
  for (const char byte : bytes) hash = (hash ^ static_cast<uint8_t>(byte)) * 0x100000001b3;
  return hash;
}

TensorSource model_tensors(const Arguments& arguments) {
  const std::shared_ptr<Sampler> sampler = open_model(model_path(arguments));
  find_decoder("confidence", sampler->encoding());
  const uint64_t seed = arguments.seed();
  const auto fetch = [=](size_t i) {
    return NamedTensor{level_stem(i), sampler->draw_batch(seed, i / Sampler::kBatch)[i % Sampler::kBatch],
                       sampler->encoding()};
  };
  return {arguments.count("count", 1, 1'000'000), fetch,
          hash_bytes(seed, read_file(model_path(arguments), SIZE_MAX))};
}

TensorSource file_tensors(const Arguments& arguments) {
  struct Place {
    InputFile file;
    size_t index;
    std::string name;
  };
  TensorSource source;
  std::vector<Place> places;
  const std::vector<InputFile> files = find_inputs(arguments, {".npy"});
  FileBatch batch(arguments, "reading", files);
  batch.run(
      [&](const InputFile& file) {
        const std::vector<Tensor> tensors = read_given_tensors(arguments, file.path);
        const Encoding encoding = tensor_encoding(arguments, file.path, tensors.front());
        if (encoding.form().family == Family::Element)
          throw Error("confidence decoding does not read '{}'; leave it out", encoding.name);
        check_shape(tensors.front(), encoding);
        return std::pair(tensors.size(),
                         hash_bytes(hash_bytes(0, to_json(encoding).dump()), read_file(file.path, SIZE_MAX)));
      },
      [&](const InputFile& file, const std::pair<size_t, uint64_t>& found) {
        for (size_t i = 0; i < found.first; ++i)
          places.push_back({file, i, found.first > 1 ? fmt::format("{}[{}]", file.name(), i) : file.name()});
        source.fingerprint = mix_hash(source.fingerprint, found.second);
      });
  source.count = places.size();
  source.failed = batch.failed();
  source.fetch = [&arguments, places](size_t i) {
    const Tensor tensor = read_given_tensors(arguments, places[i].file.path).at(places[i].index);
    return NamedTensor{places[i].name, tensor, tensor_encoding(arguments, places[i].file.path, tensor)};
  };
  return source;
}

void print_findings(const Arguments& arguments, const GridResults& results, size_t failed) {
  size_t simulations = 0;
  for (const TensorScores& tensor : results.tensors) simulations += tensor.simulations;
  Json json = {{"tensors", results.tensors.size()},
               {"sets", results.sets.size()},
               {"simulations", simulations},
               {"failed", failed}};
  std::string text =
      fmt::format("{} on {}{}; {} different decodings\n", counted(results.sets.size(), "set"),
                  counted(results.tensors.size(), "tensor"), failure_note(failed), simulations);
  if (!results.tensors.empty()) {
    for (const BestSet& best : best_sets(results)) {
      const double value = results.mean_of(best.set)[best.measure];
      json["best"][std::string(best.name)] = {
          {"value", value}, {"set", best.set}, {"parameters", settings_to_json(results.sets[best.set])}};
      text += fmt::format("best {:<10}{:8.3f}  set {}\n", best.name, value, best.set);
    }
    text += fmt::format("See {}\n", (Path(arguments.text("out")) / "report.html").string());
  }
  print_summary(arguments, json, text);
}

int run_search_grid(const Arguments& arguments) {
  const GridFolder folder(arguments.text("out"));
  const Shard shard = read_shard(arguments);
  const ParameterGrid grid = arguments.has("grid") ? read_json(arguments.text("grid")) : thesis_grid();
  const std::vector<ConfidenceOptions> sets =
      parameter_sets(grid, arguments.has("grid") ? arguments.text("grid") : "grid");
  if (!arguments.operands().empty() && arguments.has("model"))
    throw UsageError("give tensor files or --model, not both");
  const TensorSource source =
      arguments.operands().empty() ? model_tensors(arguments) : file_tensors(arguments);
  folder.open({{"grid", grid},
               {"tensors", source.count},
               {"fingerprint", fmt::format("{:016x}", source.fingerprint)}},
              arguments.has("resume"), arguments.force());

  std::vector<size_t> open;
  for (size_t i = shard.begin(source.count); i < shard.end(source.count); ++i) {
    if (!folder.has(i)) open.push_back(i);
  }
  {
    Progress progress("searching", open.size(), arguments.quiet());
    parallel_for(open.size(), arguments.jobs(), [&](size_t k) {
      const NamedTensor item = source.fetch(open[k]);
      folder.save(open[k], item.name, item.tensor, item.encoding,
                  score_tensor(item.tensor, item.encoding, sets));
      progress.advance();
    });
  }
  print_findings(arguments, folder.finish(), source.failed);
  finish_shard(arguments, "search grid", arguments.text("out"));
  return source.failed > 0 ? kFailed : kDone;
}

}  // namespace

Command search_grid_command() {
  return {"search grid",
          "try sets of confidence-decoding parameters on fixed tensors",
          "[PATH...] --out DIR [--model FILE] [-n N] [--grid FILE]",
          "roost search grid -n 200 --out grid",
          Options{{"o,out", "DIR", "for report.html, results.csv, sets.csv and the winning sets"},
                  {"n,count", "N", "how many tensors to draw, if no .npy files are given", "200"},
                  model_option(),
                  {"grid", "FILE",
                   R"(values as JSON, such as {"cutoff": [0.3, 0.6]} (default: the thesis's 320 sets))"},
                  {"resume", "", "accept a search that has finished; an unfinished one always goes on"}} +
              tensor_options() + Options{seed_option(), shard_option()} + run_options(),
          run_search_grid};
}

}  // namespace roost::cli
