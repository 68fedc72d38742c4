#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/full_levels.h"
#include "cli/neural.h"
#include "cli/sharding.h"
#include "core/text.h"
#include "encoding/tensor_file.h"
#include "decoding/generation.h"
#include "jobs/parts/level_folder.h"
#include "evaluation/summary.h"

namespace roost::cli {
namespace {

GenerateOptions read_generate_options(const Arguments& arguments) {
  const std::string keep = arguments.text("keep");
  if (keep != "all" && keep != "standing")
    throw UsageError("--keep takes all or standing, not '{}'", excerpt(keep));
  GenerateOptions options;
  options.count = arguments.count("count", 1, 1'000'000'000);
  options.seed = arguments.seed();
  options.controls = read_controls(arguments);
  options.decoder = read_decoder(arguments);
  options.decoding = read_decode_options(arguments);
  options.standing_only = keep == "standing";
  options.keep_tensors = arguments.has("tensors");
  options.shard = read_shard(arguments);
  options.jobs = arguments.jobs();
  return options;
}

struct GenerateTotals {
  Summary summary;
  Moments overlap;
  size_t drawn = 0;
  /// Over all draws, kept or not.
  Share in_range;

  void add(const Sample& sample) {
    summary.add(sample.metadata);
    summary.add(sample.stability);
    if (sample.overlap) overlap.add(*sample.overlap);
    drawn += static_cast<size_t>(sample.draws);
    in_range.hits += static_cast<size_t>(sample.draws_in_range);
    in_range.total = drawn;
  }
};

void print_totals(const Arguments& arguments, const GenerateTotals& totals, bool controlled) {
  const size_t levels = totals.summary.blocks.count();
  Json json = {{"levels", levels}, {"drawn", totals.drawn}};
  json.update(to_json(totals.summary));
  if (totals.overlap.count() > 0) json["overlap"] = to_json(totals.overlap);
  if (controlled) json["in_range"] = totals.in_range.value();
  print_summary(arguments, json,
                fmt::format("{} in {}, from {}\n{}{}{}", counted(levels, "level"), arguments.text("out"),
                            counted(totals.drawn, "sample"), to_text(totals.summary),
                            moments_line("overlap", totals.overlap),
                            controlled ? share_line("in_range", totals.in_range) : ""));
}

int generate_full_levels(const Arguments& arguments, const GenerateOptions& options,
                         const FullLevelOptions& shape) {
  if (arguments.has("tensors") || !options.standing_only)
    throw UsageError("a full level is made of several standing samples; leave out --tensors and --keep all");
  const std::unique_ptr<Sampler> sampler = open_model(model_path(arguments));
  find_decoder(options.decoder, sampler->encoding());
  const auto source = [&](const Controls& controls, Random& random) {
    return sample_structure(*sampler, options, controls, random.bits());
  };
  return write_full_levels(arguments, "generate", {{options.count, source, shape}});
}

int run_generate(const Arguments& arguments) {
  const GenerateOptions options = read_generate_options(arguments);
  const FullLevelOptions shape = read_full_level_options(arguments, arguments.has("full-level"));
  if (arguments.has("full-level")) return generate_full_levels(arguments, options, shape);
  const Path out = arguments.text("out");
  const std::unique_ptr<Sampler> sampler = open_model(model_path(arguments));
  // Both throw if the model cannot do what is asked, before anything is written.
  find_decoder(options.decoder, sampler->encoding());
  static_cast<void>(sampler->latent(options.seed, 0, options.controls));

  const size_t first = options.shard.begin(options.count);
  const size_t end = options.shard.end(options.count);
  LevelFolder folder(out, fmt::format("{},{},overlap,in_range,draws", kMetadataHeader, stability_header()),
                     arguments.force());
  connect_game(arguments, folder, options.count);
  const auto tensor_path = [&](size_t index) {
    return Path(arguments.text("tensors")) / (level_stem(index) + ".npy");
  };
  if (options.keep_tensors) {
    for (size_t index = first; index < end; ++index) refuse_overwrite(tensor_path(index), arguments.force());
    write_encoding_note(arguments.text("tensors"), sampler->encoding(), arguments.force());
  }

  GenerateTotals totals;
  Progress progress("generating", end - first, arguments.quiet());
  const auto take = [&](size_t index, const Sample& sample) {
    if (options.keep_tensors) write_tensor(tensor_path(index), sample.tensor);
    folder.add(index, sample.level,
               fmt::format("{},{},{},{:d},{}", csv_fields(sample.metadata), csv_fields(sample.stability),
                           sample.overlap ? format_number(*sample.overlap) : "",
                           options.controls.admits(sample.metadata), sample.draws));
    totals.add(sample);
    progress.advance();
  };
  try {
    generate(*sampler, options, take);
  } catch (const Error&) {
    if (totals.drawn > 0) folder.finish();
    throw;
  }
  folder.finish();
  finish_shard(arguments, "generate", out);
  print_totals(arguments, totals, options.controls != Controls{});
  return kDone;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "sample a GAN, decode and simulate its structures, and write them as levels",
          "-n N --out DIR [--model FILE] [--decoder NAME] [--keep all|standing] [--tensors DIR]",
          "roost generate -n 100 --out levels --height 4:5 --pigs 3",
          Options{{"n,count", "N", "how many levels", "100"},
                  {"o,out", "DIR", "for the levels, results.csv and gallery.png"},
                  model_option(),
                  {"keep", "WHICH",
                   "all, or standing: draw again until a level stands and is within the ranges", "standing"},
                  {"tensors", "DIR", "also write what the GAN drew"}} +
              control_options() + full_level_options() + decoder_options() +
              Options{seed_option(), shard_option()} + run_options(),
          run_generate};
}

}  // namespace roost::cli
