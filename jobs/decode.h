#pragma once

#include "decoding/sketch.h"
#include "jobs/job.h"
#include "jobs/parts/tensor_input.h"

namespace roost::jobs {

struct DecodeJob {
  std::vector<std::string> paths;
  Path out;

  Path csv;
  /// Also chooses the decoder.
  TensorHints tensors;
  DecodeOptions decoding;
  /// The levels are ported to it.
  GameBuild game = GameBuild::Original;
  /// In units.
  double sketch_width = SketchOptions().width;
  /// Builds sketches with rooms, and so many pigs in them.
  bool hollow = false;
  int pigs = 0;

  Fields fields() {
    return Fields{field::output_folder(out, "o,out", "where the levels go").required(),
                  field::output_file(csv, "csv", "write each level's size and overlap with its tensor"),
                  field::number(sketch_width, "width", "UNITS", 0.25, kLargestSketch,
                                "how wide a sketch's shape is built; in a PNG or JPEG file"),
                  field::flag(hollow, "hollow", "build a sketch with rooms"),
                  field::whole(pigs, "pigs", 0, 100, "how many of those rooms get a pig").needs({"hollow"}),
                  game_field(game)} +
           fields_of(tensors) + decoder_fields(tensors.decoder, decoding);
  }
};

/// Turns each tensor NAME.npy or sketch NAME.png into a level NAME.xml; a batch of several tensors gives
/// NAME-0.xml, NAME-1.xml and so on.
Report run(const DecodeJob& job, const Context& context = {});

}  // namespace roost::jobs
