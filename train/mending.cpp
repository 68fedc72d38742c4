#include "train/mending.h"

#include <ATen/Parallel.h>

#include <algorithm>

#include "decoding/mended_labels.h"

namespace roost {

namespace {

/// With the cells set right in which the mended labels differ between air, block and pig.
torch::Tensor mended_pictures(const torch::Tensor& pictures, const torch::Tensor& conditions,
                              const Encoding& encoding, bool shelters) {
  const torch::Tensor cells =
      pictures.detach()
          .permute({0, 2, 3, 1})
          .to(torch::kCPU, torch::kFloat, false, true, torch::MemoryFormat::Contiguous);
  const torch::Tensor pigs = conditions.select(1, 3).cpu().contiguous();
  at::parallel_for(0, cells.size(0), 1, [&](int64_t first, int64_t end) {
    Tensor tensor(encoding.raster.height, encoding.raster.width, encoding.form().layers);
    for (int64_t i = first; i < end; ++i) {
      float* values = cells.data_ptr<float>() + i * tensor.values.size();
      std::copy_n(values, tensor.values.size(), tensor.values.begin());
      const Picture picture = read_picture(tensor, encoding);
      const Labels mended =
          mended_labels(picture, pigs.data_ptr<float>()[i] > 0, shelters && pigs.data_ptr<float>()[i] > 1);
      Labels stored = mended;
      std::ranges::replace(stored.cells, pig_label(picture.family), pig_label(encoding.form().family));
      const Tensor wanted = to_tensor(stored, encoding.form());
      const auto kind_of = [pig = pig_label(picture.family)](uint8_t label) {
        return label == pig ? 2 : label == 0 ? 0 : 1;
      };
      for (size_t cell = 0; cell < mended.cells.size(); ++cell) {
        if (kind_of(mended.cells[cell]) != kind_of(picture.labels.cells[cell]))
          std::copy_n(&wanted.values[cell * tensor.layers], tensor.layers, values + cell * tensor.layers);
      }
    }
  });
  return cells.to(pictures.device()).permute({0, 3, 1, 2});
}

void add_gradient(const torch::Tensor& tensor, const torch::Tensor& more) {
  tensor.register_hook([more](const torch::Tensor& gradient) { return gradient + more; });
}

}  // namespace

void add_mending_loss(const torch::Tensor& logits, const torch::Tensor& pictures,
                      const torch::Tensor& conditions, const Encoding& encoding, double weight,
                      double shelter) {
  constexpr double kPigShare = 0.02;
  const torch::Tensor pull =
      (pictures.detach() - mended_pictures(pictures, conditions, encoding, shelter > 0)) *
      (weight / 2 / pictures.size(0));
  // A squared error moves only edges, as the critic does. A cross-entropy would reach deeper, but outweighs
  // the critic, and the structures shrink to a few blocks. Only a missing pig gets one, as it has no edge.
  add_gradient(pictures, pull);
  add_gradient(logits, std::max(kPigShare, shelter) * pull * (pull.narrow(1, -1, 1) < 0));
}

}  // namespace roost
