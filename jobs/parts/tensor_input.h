#pragma once

#include <optional>

#include "encoding/encoding.h"
#include "encoding/tensor_file.h"
#include "jobs/parts/item.h"
#include "jobs/parts/settings.h"

namespace roost::jobs {

/// What the user says of tensor files. The rest comes from their folder's note, or else from their shape.
struct TensorHints {
  /// Empty if unknown.
  std::string encoding;
  std::optional<Point> cell;
  /// The decoder that will read them, if one was chosen.
  std::string decoder;
  /// As in TensorReading.
  std::optional<int> top = std::nullopt;
  std::optional<bool> air_is_last = std::nullopt;

  [[nodiscard]] TensorReading reading() const;
  /// Adds what was assumed of the file to `item`.
  [[nodiscard]] std::vector<Tensor> read(const Path& file, Item& item) const;

  [[nodiscard]] std::vector<Tensor> read(const Path& file) const;
  [[nodiscard]] Encoding encoding_of(const Path& file, const Tensor& tensor) const;
  /// Puts the name and the cell into `known`, if they are given.
  void apply(Encoding& known) const;
};

Fields fields_of(TensorHints& hints);

/// `write_encoding_note` for a batch, which keeps a note that the user has changed.
class EarlierFiles;
void note_encoding(const Path& folder, const Encoding& encoding, EarlierFiles& files);

/// A setting that changes with the notes beside these files, which say how tensors are read.
Json encoding_notes(const std::vector<InputFile>& files);

}  // namespace roost::jobs
