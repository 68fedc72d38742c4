#pragma once

#include <optional>

#include "core/json.h"
#include "encoding/encoding.h"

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

Json settings_of(const TensorHints& hints);

}  // namespace roost::jobs
