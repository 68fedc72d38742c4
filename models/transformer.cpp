#include "models/transformer.h"

#include "builder/places.h"
#include "builder/view.h"

namespace roost {

Transformer::Transformer(const Architecture& architecture) : Attention(architecture) {
  const int64_t width = architecture.channels;
  input_ = add_matrix("input", width, builder::kViewSize, 2);
  add_layers(architecture);
  choose_ = add_matrix("choose", builder::kMoveCount + builder::kPaintCount, width, 0.1);
  choice_bias_ = register_parameter("choice_bias", torch::zeros(choose_.size(0)));
  move_codes_ = register_parameter("move_codes", torch::randn({builder::kMoveCount, 2 * width}) / 2);
  place_hidden_ = add_matrix("place_hidden", 2 * width, width);
  place_out_ = add_matrix("place_out", builder::kTraitValues, 2 * width, 0.1);
  place_bias_ = register_parameter("place_bias", torch::zeros(place_out_.size(0)));
}

torch::Tensor Transformer::states(const torch::Tensor& views, const torch::Tensor& visible,
                                  double dropout) const {
  return attend(torch::linear(views, input_).to(torch::kFloat), visible, dropout, nullptr);
}

torch::Tensor Transformer::next_states(const torch::Tensor& views, Cache& cache) const {
  return attend(torch::linear(views.unsqueeze(1), input_).to(torch::kFloat), {}, 0, &cache).squeeze(1);
}

torch::Tensor Transformer::logits(const torch::Tensor& states) const {
  return torch::linear(states, choose_, choice_bias_).to(torch::kFloat);
}

torch::Tensor Transformer::trait_weights(const torch::Tensor& states, const torch::Tensor& moves) const {
  const torch::Tensor hidden = torch::linear(states, place_hidden_) + torch::embedding(move_codes_, moves);
  return torch::linear(hidden.relu(), place_out_, place_bias_).to(torch::kFloat);
}

std::vector<torch::Tensor> Transformer::inner_weights() const {
  std::vector<torch::Tensor> weights = layer_weights();
  weights.insert(weights.begin(), place_hidden_);
  return weights;
}

std::vector<torch::Tensor> Transformer::outer_weights() const {
  return {input_, choose_, choice_bias_, move_codes_, place_out_, place_bias_};
}

}  // namespace roost
