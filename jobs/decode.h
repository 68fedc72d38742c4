#pragma once

#include "decoding/sketch.h"
#include "jobs/job.h"
#include "jobs/parts/tensor_input.h"

namespace roost::jobs {

struct DecodeJob {
  std::vector<std::string> paths;
  Path out;
  /// If given, it gets each level's size and its overlap with its tensor.
  Path csv;
  /// Also chooses the decoder.
  TensorHints tensors;
  DecodeOptions decoding;
  /// The levels are ported to it.
  GameBuild game = GameBuild::Original;
  /// In units.
  double sketch_width = SketchOptions().width;
};

/// Turns each tensor NAME.npy or sketch NAME.png into a level NAME.xml; a batch of several tensors gives
/// NAME-0.xml, NAME-1.xml and so on.
Report run(const DecodeJob& job, const Context& context = {});

}  // namespace roost::jobs
