#pragma once

#include "encoding/sampler.h"
#include "inference/families.h"
#include "inference/matrix.h"
#include "inference/model_format.h"

namespace roost::inference {

/// A model file, for the networks here and those in LibTorch. Each getter throws if its part is missing, or
/// has another shape.
class Weights {
 public:
  /// What `use` makes of a file of that family. Any failure becomes an Error that names the file and its
  /// kind.
  template <class Use>
  static auto read(const Path& path, std::string_view name, const Use& use) {
    const ModelFamily& family = family_of_network(name);
    std::invoke_result_t<Use, const Weights&> result;
    with_format(path, std::string(family.format.substr(family.format.find('-') + 1)), family.version,
                [&](const MetadataCheck& check) { result = use(Weights(read_stored(path, check))); });
    return result;
  }

  [[nodiscard]] Architecture architecture() const { return stored_architecture(file_.header.metadata); }
  /// The same, if the file has enough weights for so many times the square of its width in each layer.
  [[nodiscard]] Architecture architecture(double squares) const;
  [[nodiscard]] Encoding encoding() const { return encoding_from_json(record("encoding"), "encoding"); }
  [[nodiscard]] Json record(const std::string& key) const {
    return metadata_json(file_.header.metadata, key);
  }
  /// The list of at most so many under that key.
  [[nodiscard]] std::vector<std::string> names(const std::string& key, size_t most) const;

  /// The number of values in all its tensors.
  [[nodiscard]] int64_t size() const;
  [[nodiscard]] std::vector<float> values(const std::string& name, const std::vector<int64_t>& shape) const;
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
