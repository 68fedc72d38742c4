#pragma once

#include "datasets/assembly.h"
#include "generators/recipes.h"
#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct DatasetJob {
  std::vector<std::string> paths;

  std::string recipe;

  size_t count = 0;
  /// Lets the recipe choose the layer form.
  bool recipes_form = true;

  Path out;

  Path histogram;
  DatasetOptions options;
  ReadOptions reading = {};
  /// A table with the win rates of some of the levels.
  Path labels = {};
  /// This share goes into a test set beside `out`.
  double hold_out = 0;

  Fields fields() {
    using field::flag;
    Fields drawing = fields_of(options.encoding);
    drawing[0] = std::move(drawing[0]).then([this] { recipes_form = false; });
    const auto as_is = [&all = options](field::Text) {
      all.split = all.metadata_filter = all.shape_filter = all.balance = all.simulate = false;
    };
    return Fields{field::output_file(out, "o,out", "the .npz file to write").required(),
                  name_field(recipe, recipes(), "recipe",
                             "in place of paths, make one of the thesis's sets: " + list_names(recipes())),
                  field::whole(count, "n,count", 1, 10'000'000,
                               "how many levels the recipe makes (default: as in the thesis)")} +
           drawing +
           Fields{
               {"as-is", "", "no splitting, filters, balancing or simulation; best for the builder",
                Field::Kind::Flag, as_is},
               flag(options.whole, "whole",
                    "keep each level entire, with terrain, sling and birds, for the architect"),
               field::input_file(labels, "labels", "FILE",
                                 "with --whole: the win rates of some levels, from `roost playtest --csv`")
                   .excludes({"play", "recipe"}),
               flag(options.split, "no-split", "take each level as one structure", false),
               settle_field(options.settle),
               field::whole(options.min_blocks, "min-blocks", 1, kMaxLevelObjects, "drop smaller structures"),
               flag(options.metadata_filter, "no-metadata-filter",
                    "keep structures of the same size and materials", false),
               flag(options.shape_filter, "no-shape-filter", "keep structures of the same silhouette", false),
               flag(options.balance, "no-balance", "keep the heights as they come", false),
               field::whole(options.bucket_size, "bucket-size", 1, 1'000'000,
                            "balancing merges height groups up to this size"),
               flag(options.simulate, "no-simulate", "store no stability measures, which is much quicker",
                    false),
               flag(options.standing_only, "standing-only", "drop structures that do not stand"),
               flag(options.play, "play", "let the agent play each structure, and store the results"),
               field::number(hold_out, "hold-out", "SHARE", 0, 1,
                             "put this share of what is kept into NAME.test.npz, to judge models by"),
               field::output_file(histogram, "histogram",
                                  "draw the heights before and after balancing as a PNG"),
               field::seed(options.seed)} +
           fields_of(reading);
  }
};

/// Splits, filters, balances and encodes levels for training.
Report run(const DatasetJob& job, const Context& context = {});

}  // namespace roost::jobs
