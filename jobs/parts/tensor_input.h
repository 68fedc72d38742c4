#pragma once

#include <optional>

#include "encoding/encoding.h"
#include "jobs/parts/settings.h"

namespace roost::jobs {

/// What the user says of tensor files. The rest comes from their folder's note, or else from their shape.
struct TensorHints {
  /// Empty if unknown.
  std::string encoding;
  std::optional<Point> cell;
  /// The decoder that will read them, if one was chosen.
  std::string decoder;

  [[nodiscard]] std::vector<Tensor> read(const Path& file) const;
  [[nodiscard]] Encoding encoding_of(const Path& file, const Tensor& tensor) const;
  /// Puts the name and the cell into `known`, if they are given.
  void apply(Encoding& known) const;
};

/// --encoding and --cell.
Fields fields_of(TensorHints& hints);

/// A setting that changes with the notes beside these files, which say how tensors are read.
Json encoding_notes(const std::vector<InputFile>& files);

}  // namespace roost::jobs
