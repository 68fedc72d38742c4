#include "train/mending.h"

#include <ATen/Parallel.h>

#include <algorithm>

#include "decoding/stable.h"
#include "level/metadata.h"

namespace roost {

torch::Tensor mended_pictures(const torch::Tensor& pictures, const torch::Tensor& conditions, const Encoding& encoding) {
  const torch::Tensor cells = pictures.detach().permute({0, 2, 3, 1}).to(torch::kCPU, torch::kFloat, false, true, torch::MemoryFormat::Contiguous);
  const torch::Tensor pigs = conditions.select(1, 3).cpu().contiguous();
  at::parallel_for(0, cells.size(0), 1, [&](int64_t first, int64_t end) {
    Tensor tensor(encoding.raster.height, encoding.raster.width, encoding.form().layers);
    for (int64_t i = first; i < end; ++i) {
      float* values = cells.data_ptr<float>() + i * tensor.values.size();
      std::copy_n(values, tensor.values.size(), tensor.values.begin());
      const Objects sound = sound_version(read_picture(tensor, encoding), pigs.data_ptr<float>()[i] > 0);
      if (describe(sound).blocks == 0) continue;
      std::ranges::copy(to_tensor(rasterise_in_place(sound, encoding), encoding.form()).values, values);
    }
  });
  return cells.to(pictures.device()).permute({0, 3, 1, 2});
}

}  // namespace roost
