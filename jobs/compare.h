#pragma once

#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct CompareJob {
  /// Each is one set: a folder of levels, a level, a dataset, or a run or model file to sample.
  std::vector<std::string> paths;

  std::string training;

  Path plot;
  bool simulate = true;
  ReadOptions reading = {};
  /// Gets a row for each set.
  Path csv = {};
  /// How many levels of each set get a playtest. Without it, 16 do if a set is of whole levels.
  std::optional<size_t> play = std::nullopt;
  /// How runs and models are sampled.
  size_t count = 200;
  uint64_t seed = 0;
  bool repaired = false;
  Path markdown = {};
  Path latex = {};

  Fields fields() {
    return Fields{field::text(training, "training", "PATH", "measure novelty against these levels")
                      .as(Field::Role::Input),
                  field::output_file(plot, "plot", "draw each set's expressive range as a PNG"),
                  field::output_file(csv, "csv", "write one row for each set"),
                  field::output_file(markdown, "markdown", "write the table as Markdown"),
                  field::output_file(latex, "latex", "write it as LaTeX, for the package booktabs"),
                  field::whole(count, "n,count", 1, 1'000'000, "how many samples of each run or model"),
                  field::flag(repaired, "repaired",
                              "take those with the stable decoder or the guide, not as the model made them"),
                  field::seed(seed),
                  Field{"play", "N",
                        "playtest so many levels of each set (default: 16 if a set has terrain, else 0)",
                        Field::Kind::Text,
                        [this](field::Text text) { play = whole_option("play", text, 0, 1'000'000); },
                        [this] { return play ? Json(*play) : Json(); }},
                  field::flag(simulate, "no-simulate", "leave out stability and play, which is much quicker",
                              false)} +
           fields_of(reading);
  }
};

/// Shows the stability, variety, novelty and likeness of level sets side by side.
Report run(const CompareJob& job, const Context& context = {});

}  // namespace roost::jobs
