#include "models/denoiser.h"

#include "core/error.h"
#include "models/transfer.h"

// The network predicts each cell's layer, and learns by cross-entropy. One training picture in ten has its
// lower part given. It reasons about whole blocks: it is given the evidence for a block of each shape at each
// place, and predicts where blocks have their corners. Those blocks are then painted into its answer.
namespace roost {
namespace {

constexpr int64_t kNormGroups = 8;
constexpr int64_t kSolidKinds = kDenoiserKinds - 1;
/// A folded picture has 2 × 2 cells of either side at each place.
constexpr int64_t kFoldedCells = 8;

torch::Tensor mirror_folded(const torch::Tensor& pictures) {
  const std::vector<torch::Tensor> sides = pictures.chunk(2, 3);
  return torch::pixel_unshuffle(torch::cat({sides[0].flip(3), sides[1]}, 1), 2)
      .contiguous(torch::MemoryFormat::ChannelsLast);
}

torch::Tensor mirror_unfolded(const torch::Tensor& pictures) {
  const std::vector<torch::Tensor> sides = torch::pixel_shuffle(pictures.contiguous(), 2).chunk(2, 1);
  return torch::cat({sides[0].flip(3), sides[1]}, 3);
}

torch::Tensor activated(const torch::Tensor& x) { return torch::silu(torch::group_norm(x, kNormGroups)); }

/// `sizes` are the kinds' lengths along an axis.
torch::Tensor footprints(const torch::Tensor& sizes, int64_t length) {
  const torch::Tensor index = torch::arange(length, torch::kFloat);
  const torch::Tensor ahead = index.view({1, 1, -1}) - index.view({1, -1, 1});
  return (ahead + 1).clamp_(0, 1) * (sizes.reshape({-1, 1, 1}) - ahead).clamp_(0, 1);
}

}  // namespace

/// What the way down the U leaves for the way up.
struct Denoiser::Descended {
  torch::Tensor rows, columns, code, x, evidence, top, low;

  [[nodiscard]] torch::Tensor painted(const torch::Tensor& corners) const {
    return rows.mT().matmul(corners).matmul(columns);
  }
};

Window Window::of(const Condition& condition, const Raster& raster) {
  const auto [rows, half_width] = diffusion::window_for(condition, raster);
  return {rows, half_width};
}

torch::Tensor Window::cut(const torch::Tensor& whole) const {
  return whole.narrow(-2, whole.size(-2) - rows, rows)
      .narrow(-1, whole.size(-1) / 2 - half_width, 2 * half_width)
      .flip(-2);
}

torch::Tensor clean_pictures(const torch::Tensor& labels) {
  torch::Tensor palette = torch::zeros({kElementPig + 1, kDenoiserLayers});
  auto values = palette.accessor<float, 2>();
  values[0][0] = values[kElementPig][kSolidKinds] = 1;
  for (int label = 1; label < kElementPig; ++label) {
    values[label][label_shape(label) + 1] = 1;
    values[label][kDenoiserKinds + static_cast<int>(label_material(Family::Blocks, label))] = kMaterialSignal;
  }
  return torch::embedding(sent(palette, labels.device()), labels.to(torch::kLong))
      .permute({0, 3, 1, 2})
      .contiguous();
}

torch::Tensor Denoiser::Affine::operator()(const torch::Tensor& x) const {
  if (weight.dim() == 2) return torch::linear(x, weight, bias);
  const int64_t side = weight.size(2);
  return torch::conv2d(x, weight, bias, side == 2 ? 2 : 1, side == 3 ? 1 : 0);
}

torch::Tensor Denoiser::Block::operator()(torch::Tensor x, const torch::Tensor& code) const {
  const std::vector<torch::Tensor> steering = steer(code).view({x.size(0), -1, 1, 1}).chunk(2, 1);
  x = x + second(torch::silu(torch::addcmul(steering[1], first(activated(x)), 1 + steering[0])));
  if (!qkv.weight.defined()) return x;
  constexpr int64_t kHeads = 4;
  const torch::Tensor tokens = x.permute({0, 2, 3, 1});
  const std::vector<torch::Tensor> parts = qkv(torch::layer_norm(tokens, {x.size(1)}))
                                               .flatten(1, 2)
                                               .unflatten(2, {3 * kHeads, -1})
                                               .transpose(1, 2)
                                               .chunk(3, 1);
  const torch::Tensor seen = torch::scaled_dot_product_attention(parts[0], parts[1], parts[2]);
  return x + out_proj(seen.transpose(1, 2).reshape_as(tokens)).permute({0, 3, 1, 2});
}

Denoiser::Affine Denoiser::affine(const std::string& name, torch::IntArrayRef sizes, bool is_inner,
                                  double gain) {
  torch::Tensor weight = torch::randn(sizes);
  weight *= gain / std::sqrt(3.0 * static_cast<double>(weight[0].numel()));
  if (weight.dim() == 4) weight = weight.contiguous(torch::MemoryFormat::ChannelsLast);
  Affine made{register_parameter(name + "_weight", weight),
              register_parameter(name + "_bias", torch::zeros(sizes[0]))};
  (is_inner ? inner_ : outer_).push_back(made.weight);
  outer_.push_back(made.bias);
  return made;
}

Denoiser::Block Denoiser::block(const std::string& name, int64_t width, bool attends) {
  Block made{affine(name + "_steer", {2 * width, kCodeWidth}, false),
             affine(name + "_first", {width, width, 3, 3}, true),
             affine(name + "_second", {width, width, 3, 3}, true, 0)};
  if (!attends) return made;
  made.qkv = affine(name + "_attend", {3 * width, width}, true);
  made.out_proj = affine(name + "_gather", {width, width}, true, 0);
  return made;
}

Denoiser::Denoiser(const Architecture& architecture, const Encoding& encoding) {
  const int64_t width = architecture.channels;
  const Raster& raster = encoding.raster;
  diffusion::check_sizes(width, architecture.layers, encoding);
  embed_ = affine("embed", {kCodeWidth, 5}, false);
  code_ = affine("code", {kCodeWidth, kCodeWidth}, false);
  in_ = affine("in", {width, kFoldedCells * (kDenoiserLayers + kSolidKinds + 1), 1, 1}, false);
  places_ = outer_.emplace_back(
      register_parameter("places", torch::randn({1, width, raster.height / 2, raster.width / 4}) / 10));
  for (int i = 0; i < architecture.layers; ++i) {
    bottom_.push_back(block(fmt::format("bottom{}", i), 2 * width, true));
    if (i % 2 == 1) continue;
    before_.push_back(block(fmt::format("before{}", i), width, false));
    after_.push_back(block(fmt::format("after{}", i), width, false));
  }
  down_ = affine("down", {2 * width, width, 2, 2}, true);
  up_ = affine("up", {4 * width, 2 * width, 1, 1}, true);
  out_ = affine("out", {kFoldedCells * (kDenoiserLayers + kSolidKinds), width, 1, 1}, false);
  trust_ = affine("trust", {2 * kSolidKinds, kCodeWidth}, false, 0);
  std::vector<float> sizes;
  for (int kind = 0; kind < kSolidKinds; ++kind) {
    const CellBox cells = kind < kShapeCount ? shape_cells(raster, kind) : pig_cells(raster);
    sizes.insert(sizes.end(), {static_cast<float>(cells.height), static_cast<float>(cells.width)});
  }
  const torch::Tensor cells = torch::tensor(sizes).view({-1, 2});
  rows_ = footprints(cells.select(1, 0), raster.height);
  columns_ = footprints(cells.select(1, 1), raster.width);
  areas_ = cells.prod(1).view({-1, 1, 1});
  usual_ = torch::tensor({4.0F, 4.7F, 26.0F, 3.0F, 1.0F, 1.0F, 10.0F, 2.0F}).view({2, 4});
}

void Denoiser::to(torch::Device device, bool non_blocking) {
  Module::to(device, non_blocking);
  for (torch::Tensor* constant : {&rows_, &columns_, &areas_, &usual_}) *constant = constant->to(device);
}

Denoiser::Descended Denoiser::descend(const torch::Tensor& noisy, const torch::Tensor& signal,
                                      const torch::Tensor& conditions, const torch::Tensor& given,
                                      const torch::Tensor& hint) const {
  constexpr double kGivenSignal = 3;
  const auto first = [](const torch::Tensor& table, int64_t count) {
    return table.narrow(1, 0, count).narrow(2, 0, count);
  };
  Descended way{first(rows_, noisy.size(2)), first(columns_, noisy.size(3))};

  const torch::Tensor wishes = (conditions - usual_[0]) / usual_[1];
  const torch::Tensor embedded = embed_(torch::cat({signal.log().view({-1, 1}) * 1.5 + 1.2, wishes}, 1));
  way.code = torch::silu(code_(torch::silu(hint.defined() ? embedded + hint : embedded)));

  const torch::Tensor r = signal.view({-1, 1, 1, 1});
  const torch::Tensor known = given.defined() ? given.narrow(1, 0, kDenoiserKinds).sum(1, true)
                                              : torch::zeros_like(noisy.narrow(1, 0, 1));
  way.x = given.defined() ? torch::addcmul(given * kGivenSignal, noisy, 1 - known) : noisy;
  // The log-likelihood ratio of a whole block at each corner. Convolutions would need many layers to count
  // its cells.
  way.evidence =
      r * way.rows.matmul(way.x.narrow(1, 1, kSolidKinds)).matmul(way.columns.mT()) - r * r * areas_ / 2;
  const torch::Tensor seen =
      torch::cat({way.x * (1 + r * r / 10).rsqrt(),
                  (way.painted(torch::softplus(way.evidence - 1)) * (4 / areas_)).log1p_(), known},
                 1);

  way.top = in_(mirror_folded(seen)).to(torch::kFloat);
  way.top = way.top + places_.narrow(2, 0, way.top.size(2)).narrow(3, 0, way.top.size(3));
  for (const Block& each : before_) way.top = each(way.top, way.code);
  way.low = down_(way.top).to(torch::kFloat);
  for (const Block& each : bottom_) way.low = each(way.low, way.code);
  return way;
}

torch::Tensor Denoiser::features(const torch::Tensor& noisy, const torch::Tensor& signal,
                                 const torch::Tensor& conditions, const torch::Tensor& hint) const {
  return activated(descend(noisy, signal, conditions, {}, hint).low);
}

Denoised Denoiser::forward(const torch::Tensor& noisy, const torch::Tensor& signal,
                           const torch::Tensor& conditions, const torch::Tensor& given,
                           const torch::Tensor& hint) const {
  const Descended way = descend(noisy, signal, conditions, given, hint);
  const torch::Tensor& x = way.x;
  const torch::Tensor r = signal.view({-1, 1, 1, 1});
  torch::Tensor top = way.top + torch::pixel_shuffle(up_(way.low), 2);
  for (const Block& each : after_) top = each(top, way.code);

  const std::vector<torch::Tensor> out = mirror_unfolded(out_(activated(top)).to(torch::kFloat))
                                             .split({kDenoiserKinds, kMaterialCount, kSolidKinds}, 1);
  const std::vector<torch::Tensor> trust =
      (trust_(way.code).to(torch::kFloat) + 1).view({x.size(0), -1, 1, 1}).chunk(2, 1);
  const torch::Tensor corners =
      torch::addcmul(out[2] - 6, trust[0], way.evidence.abs().log1p_().copysign_(way.evidence));
  // So a cell's chance of a shape comes mostly from whole blocks that would cover it.
  const torch::Tensor whole = trust[1] * (way.painted(corners.sigmoid()).to(torch::kFloat) + 1e-3).log() + 1;
  return {torch::addcmul(out[0], r, x.narrow(1, 0, kDenoiserKinds)) +
              torch::constant_pad_nd(whole, {0, 0, 0, 0, 1, 0}),
          torch::addcmul(out[1], r * kMaterialSignal, x.narrow(1, kDenoiserKinds, kMaterialCount)), corners};
}

}  // namespace roost
