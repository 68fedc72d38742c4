#pragma once

#include "encoding/sampler.h"
#include "inference/matrix.h"
#include "models/model_format.h"

namespace roost::inference {

/// The tensors of a model file. Each getter throws if its tensor is missing or has another shape.
class Weights {
 public:
  /// Hands the file to `use`. Any failure becomes an Error that names the file and its kind.
  static void read(const Path& path, const std::string& kind, int newest,
                   const std::function<void(const Weights&)>& use);

  [[nodiscard]] const FileMetadata& metadata() const { return file_.header.metadata; }
  /// A row for each index of the first axis.
  [[nodiscard]] Matrix matrix(const std::string& name, const std::vector<int64_t>& shape) const;
  /// An empty `bias` is none.
  [[nodiscard]] Linear linear(const std::string& weight, const std::string& bias, int outputs,
                              int inputs) const;
  /// The same for a convolution, on the rows of `patches`.
  [[nodiscard]] Linear convolution(const std::string& weight, const std::string& bias, int outputs,
                                   int inputs, int side) const;
  [[nodiscard]] std::vector<Condition> conditions() const;

 private:
  explicit Weights(StoredFile file) : file_(std::move(file)) {}

  StoredFile file_;
};

}  // namespace roost::inference
