#include "inference/kernels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <vector>

// Highway compiles this file once for each instruction set. Those whose vectors have no fixed size are left
// out.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "inference/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace roost::inference::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
constexpr int kLanes = static_cast<int>(hn::MaxLanes(Floats()));
constexpr int kVectors = kPanel / kLanes;
/// So many rows keep their sums in registers.
constexpr int kTileRows = kVectors == 2 ? 8 : kVectors == 4 ? 3 : 1;

template <int Rows>
HWY_INLINE void multiply_tile(const Product& p, int row, int first) {
  const Floats d;
  const float* x = p.x + static_cast<size_t>(row) * p.inputs;
  const float* weights = p.panels + static_cast<size_t>(first) * p.inputs;
  hn::Vec<Floats> sums[Rows][kVectors];  // NOLINT(modernize-avoid-c-arrays): std::array drops the alignment.
  for (int r = 0; r < Rows; ++r) {
    for (int v = 0; v < kVectors; ++v) sums[r][v] = hn::LoadU(d, p.bias + first + v * kLanes);
  }
  for (int k = 0; k < p.inputs; ++k, weights += kPanel) {
    for (int r = 0; r < Rows; ++r) {
      const auto factor = hn::Set(d, x[static_cast<size_t>(r) * p.inputs + k]);
      for (int v = 0; v < kVectors; ++v)
        sums[r][v] = hn::MulAdd(factor, hn::LoadU(d, weights + v * kLanes), sums[r][v]);
    }
  }
  std::array<float, kPanel> spare;
  for (int r = 0; r < Rows; ++r) {
    float* out = p.result + static_cast<size_t>(row + r) * p.outputs + first;
    const bool is_whole = first + kPanel <= p.outputs;
    for (int v = 0; v < kVectors; ++v)
      hn::StoreU(sums[r][v], d, (is_whole ? out : spare.data()) + v * kLanes);
    if (!is_whole) std::copy_n(spare.data(), p.outputs - first, out);
  }
}

template <int Rows>
HWY_INLINE void multiply_rows(const Product& p, int row, int first) {
  for (; row + Rows <= p.rows; row += Rows) multiply_tile<Rows>(p, row, first);
  if constexpr (Rows > 1) multiply_rows<(Rows + 1) / 2>(p, row, first);
}

void multiply_here(const Product& p) {
  for (int first = 0; first < p.outputs; first += kPanel) multiply_rows<kTileRows>(p, 0, first);
}

template <bool IsExponential>
HWY_INLINE void map_vector(float* values) {
  const Floats d;
  const auto x = hn::LoadU(d, values);
  const auto y =
      IsExponential ? hn::Exp(d, hn::Min(hn::Max(x, hn::Set(d, -60)), hn::Set(d, 60))) : hn::Log(d, x);
  // Neither function keeps a NaN by itself.
  hn::StoreU(hn::IfThenElse(hn::IsNaN(x), x, y), d, values);
}

template <bool IsExponential>
HWY_INLINE void map_all(float* values, size_t count) {
  for (; count >= kLanes; count -= kLanes, values += kLanes) map_vector<IsExponential>(values);
  std::array<float, kLanes> rest{};
  std::copy_n(values, count, rest.data());
  map_vector<IsExponential>(rest.data());
  std::copy_n(rest.data(), count, values);
}

void exponentials_here(float* values, size_t count) { map_all<true>(values, count); }
void logarithms_here(float* values, size_t count) { map_all<false>(values, count); }

void attend_here(const float* query, const float* memory, size_t steps, int width, int heads, float* result) {
  const hn::CappedTag<float, 4> d;
  const auto lanes = static_cast<int>(hn::Lanes(d));
  const int size = width / heads;
  const float scale = 1 / std::sqrt(static_cast<float>(size));
  std::vector<float> shares(steps);
  for (int first = 0; first < width; first += size) {
    for (size_t step = 0; step < steps; ++step) {
      const float* key = memory + (3 * step + 1) * width;
      auto sum = hn::Zero(d);
      for (int i = first; i < first + size; i += lanes)
        sum = hn::MulAdd(hn::LoadU(d, query + i), hn::LoadU(d, key + i), sum);
      shares[step] = scale * hn::GetLane(hn::SumOfLanes(d, sum));
    }
    const float most = *std::max_element(shares.begin(), shares.end());
    for (float& share : shares) share -= most;
    map_all<true>(shares.data(), steps);
    const float total = std::reduce(shares.begin(), shares.end());
    float* __restrict out = result + first;
    std::fill_n(out, size, 0.0F);
    for (size_t step = 0; step < steps; ++step) {
      const float* value = memory + (3 * step + 2) * width + first;
      const float share = shares[step] / total;
      for (int i = 0; i < size; ++i) out[i] += share * value[i];
    }
  }
}

}  // namespace
}  // namespace roost::inference::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace roost::inference {

HWY_EXPORT(multiply_here);
HWY_EXPORT(exponentials_here);
HWY_EXPORT(logarithms_here);
HWY_EXPORT(attend_here);

void multiply(const Product& product) { HWY_DYNAMIC_DISPATCH(multiply_here)(product); }
void exponentials(std::span<float> values) {
  HWY_DYNAMIC_DISPATCH(exponentials_here)(values.data(), values.size());
}
void logarithms(std::span<float> values) {
  HWY_DYNAMIC_DISPATCH(logarithms_here)(values.data(), values.size());
}
void attend(const float* query, std::span<const float> memory, int width, int heads, float* result) {
  HWY_DYNAMIC_DISPATCH(attend_here)(query, memory.data(), memory.size() / (3 * width), width, heads, result);
}

}  // namespace roost::inference
#endif
