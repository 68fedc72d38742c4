#include "train/packing.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "models/transfer.h"

namespace roost {

Packing::Packing(std::vector<int64_t> sequence_lengths)
    : lengths(std::move(sequence_lengths)), starts(lengths.size()) {
  std::vector<size_t> longest_first(lengths.size());
  std::iota(longest_first.begin(), longest_first.end(), 0);
  std::ranges::stable_sort(longest_first, std::greater(), [&](size_t i) { return lengths[i]; });
  length *= (lengths[longest_first[0]] + length - 1) / length;
  std::vector<int64_t> used;
  for (const size_t i : longest_first) {
    auto row = std::ranges::find_if(used, [&](int64_t taken) { return taken + lengths[i] <= length; });
    if (row == used.end()) row = used.insert(row, 0);
    starts[i] = (row - used.begin()) * length + std::exchange(*row, *row + lengths[i]);
  }
  rows = std::ssize(used);
}

torch::Tensor Packing::visible(torch::Device device) const {
  std::vector<int64_t> owners(rows * length, -1);
  for (size_t i = 0; i < starts.size(); ++i) std::fill_n(owners.begin() + starts[i], lengths[i], i);
  const torch::Tensor owner = sent(torch::tensor(owners), device).view({rows, 1, length, 1});
  return (owner == owner.transpose(2, 3)).tril();
}

torch::Tensor known_loss(double value, const torch::Tensor& weights, const torch::Tensor& gradient) {
  const torch::Tensor slope = weights.flatten().dot(sent(gradient, weights.device()).flatten());
  return slope - slope.detach() + value;
}

}  // namespace roost
