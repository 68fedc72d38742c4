#pragma once

#include <vector>

#include "decoding/picture.h"
#include "decoding/selection.h"

namespace roost {

/// The parameters of the thesis's section 3.2.2.3. The defaults made its published structures.
struct ConfidenceOptions {
  /// Rounds every cell to 0 or 1.
  bool round = true;
  /// Favours long lying blocks and holds back the SquareHole.
  bool block_scaling = true;
  /// Subtracts the ring of cells around a block from its size ranking, which favours blocks at an edge.
  bool minus_one_border = false;
  /// Decodes the materials together. Apart, their blocks can overlap.
  bool combine_layers = true;
  /// What an air cell adds to the size ranking, from -100 to 0.
  double negative_air = -1;
  /// The least hit probability, from 0 to 1.
  double cutoff = 0.5;
  /// Weighs a block's middle more, as the thesis's text says; its published code takes the plain mean.
  bool gaussian = false;
  /// Moves blocks up and right, out of the overlaps that their true sizes cause.
  bool recalibrate = true;

  template <class Self, class Visit>
  static void fields(Self& self, const Visit& visit) {
    visit("round", self.round);
    visit("block_scaling", self.block_scaling);
    visit("minus_one_border", self.minus_one_border);
    visit("combine_layers", self.combine_layers);
    visit("negative_air", self.negative_air);
    visit("cutoff", self.cutoff);
    visit("gaussian", self.gaussian);
    visit("recalibrate", self.recalibrate);
  }
};

/// Throws a UsageError for a value out of range.
void check_options(const ConfidenceOptions& options);

/// What the size ranking of a shape is multiplied by when block scaling is on.
double block_scale(int shape);

/// The blocks, in the order in which the greedy selection takes them. Ties go to the earlier shape, row,
/// column.
std::vector<Pick> select_blocks(const Picture& picture, const ConfidenceOptions& options);

/// Before the first pick, for a block of `shape` centred on each cell. Where the layers are decoded apart, a
/// cell has the best of them.
struct RankingMaps {
  Grid<float> hit_probability;
  /// 0 where it is not positive.
  Grid<float> size_ranking;
};
RankingMaps ranking_maps(const Picture& picture, int shape, const ConfidenceOptions& options);

/// The places where the pig's disc has a mean confidence of at least `cutoff`, best first and apart.
std::vector<Pick> select_pigs(const Picture& picture, bool round, double cutoff = 0.5);

/// Confidence decoding: blocks, pigs and recalibration.
Objects decode_confidence(const Picture& picture, const ConfidenceOptions& options = {});

}  // namespace roost
