// `search quality` and `search latent`, which look for the same goals and write the same folder.

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/neural.h"
#include "core/random.h"
#include "core/table.h"
#include "core/text.h"
#include "jobs/parts/level_folder.h"
#include "evaluation/summary.h"

namespace roost::cli {
namespace {

std::string finds_header() { return fmt::format("score,{},{}", kMetadataHeader, stability_header()); }

/// Returns the scores.
std::vector<double> write_finds(LevelFolder& folder, const std::vector<Find>& finds) {
  std::vector<double> scores;
  for (const Find& find : finds) {
    folder.add(scores.size(), find.sample.level,
               fmt::format("{},{},{}", format_number(find.score), csv_fields(find.sample.metadata),
                           csv_fields(find.sample.stability)));
    scores.push_back(find.score);
  }
  if (finds.empty()) throw Error("no structure stood and kept to the ranges; search longer, or widen them");
  folder.finish();
  return scores;
}

int run_search_quality(const Arguments& arguments) {
  const Path out = arguments.text("out");
  const bool all = arguments.text("goal") == "all";
  std::vector<Shortlist> lists;
  for (const Goal& goal : all ? goals() : std::vector{find_named(goals(), arguments.text("goal"), "goal")}) {
    lists.emplace_back(goal, arguments.count("top", 1, 10000));
  }
  const GenerateOptions options{.count = arguments.count("count", 1, 1'000'000'000),
                                .seed = arguments.seed(),
                                .controls = read_controls(arguments),
                                .decoder = read_decoder(arguments),
                                .decoding = read_decode_options(arguments),
                                .standing_only = false,
                                .jobs = arguments.jobs()};
  const std::unique_ptr<Sampler> sampler = open_model(model_path(arguments));
  std::vector<std::unique_ptr<LevelFolder>> folders;
  folders.reserve(lists.size());
  for (const Shortlist& list : lists) {
    folders.push_back(
        std::make_unique<LevelFolder>(all ? out / list.goal().name : out, finds_header(), arguments.force()));
  }

  size_t qualified = 0;
  {
    Progress progress("searching", options.count, arguments.quiet());
    generate(*sampler, options, [&](size_t /*index*/, const Sample& sample) {
      progress.advance();
      if (!qualifies(sample, options.controls)) return;
      ++qualified;
      for (Shortlist& list : lists) list.add(sample);
    });
  }
  Json json = {{"samples", options.count}, {"standing", qualified}};
  std::string text = fmt::format("{} of {} qualify; the best are in {}\n", qualified,
                                 counted(options.count, "sample"), out.string());
  for (size_t i = 0; i < lists.size(); ++i) {
    const std::vector<double> scores = write_finds(*folders[i], lists[i].finds());
    json["scores"][std::string(lists[i].goal().name)] = scores;
    text += fmt::format("{:<12} {} to {}\n", lists[i].goal().name, format_number(scores.front(), 2),
                        format_number(scores.back(), 2));
  }
  print_summary(arguments, json, text);
  return kDone;
}

int run_search_latent(const Arguments& arguments) {
  const size_t runs = arguments.count("runs", 1, 10000);
  const uint64_t seed = arguments.seed();
  LatentOptions options{.goal = find_named(goals(), arguments.text("goal"), "goal"),
                        .simulations = arguments.count("simulations", 1, 10'000'000),
                        .critic_weight = arguments.number("critic", 0, 100),
                        .random = arguments.has("random"),
                        .controls = read_controls(arguments),
                        .decoder = read_decoder(arguments),
                        .decoding = read_decode_options(arguments)};
  const Path out = arguments.text("out");
  const std::unique_ptr<Sampler> sampler = open_model(model_path(arguments));
  LevelFolder folder(out, finds_header(), arguments.force());

  Shortlist best(options.goal, runs);
  Moments scores;
  {
    Progress progress("searching", runs * options.simulations, arguments.quiet());
    options.on_simulation = [&] { progress.advance(); };
    parallel_in_order(
        runs, arguments.jobs(),
        [&](size_t run) { return run_latent_search(*sampler, options, mix_hash(seed, run)); },
        [&](size_t /*run*/, const std::optional<Find>& find) {
          if (!find) return;
          best.add(find->sample);
          scores.add(find->score);
        });
  }
  print_summary(arguments,
                {{"goal", options.goal.name},
                 {"runs", runs},
                 {"simulations", runs * options.simulations},
                 {"scores", write_finds(folder, best.finds())},
                 {"score", to_json(scores)}},
                fmt::format("the best of each of {} in {}\n{}", counted(scores.count(), "run"), out.string(),
                            moments_line(options.goal.name, scores)));
  return kDone;
}

Options search_options() {
  return Options{{"o,out", "DIR", "for the levels, best first, with results.csv and gallery.png"},
                 model_option()} +
         control_options() + decoder_options() + Options{seed_option()} + run_options();
}

}  // namespace

Command search_quality_command() {
  return {"search quality",
          "pick the best standing structures from many samples",
          "--out DIR [--goal NAME] [-n N] [--top K]",
          "roost search quality --goal height -n 1000 --out tallest",
          Options{{"goal", "NAME", list_names(goals()) + ", or all for a subfolder each", "blocks"},
                  {"n,count", "N", "how many samples", "1000"},
                  {"top", "K", "how many to keep", "16"}} +
              search_options(),
          run_search_quality};
}

Command search_latent_command() {
  return {"search latent",
          "steer the GAN's input toward a goal with CMA-ES",
          "--out DIR [--goal NAME] [--simulations N] [--runs K]",
          "roost search latent --goal pigs --out crowded",
          Options{{"goal", "NAME", list_names(goals()), "blocks"},
                  {"simulations", "N", "for each run", "300"},
                  {"runs", "K", "independent searches; each gives one level", "4"},
                  {"critic", "W", "how much the critic's score counts beside the goal; 1 is as much", "0"},
                  {"random", "", "sample at random instead, as a yardstick"}} +
              search_options(),
          run_search_latent};
}

}  // namespace roost::cli
