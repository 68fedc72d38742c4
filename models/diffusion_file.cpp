#include <ATen/Parallel.h>

#include "inference/diffusion.h"
#include "models/denormals.h"
#include "models/diffusion.h"
#include "models/model.h"

namespace roost {

void write_diffusion(const Path& path, const DiffusionFile& model) {
  TensorFile file;
  const std::string family = model.signals.empty() ? "diffusion" : "distilled";
  set_format(file, family, family_of_network(family).version);
  const Architecture& sizes = model.architecture;
  Json architecture = {{"name", sizes.name},
                       {"channels", sizes.channels},
                       {"layers", sizes.layers},
                       {"symmetric", sizes.symmetric}};
  if (!model.signals.empty()) {
    architecture["latent"] = sizes.latent;
    file.metadata["passes"] = Json{{"signals", model.signals}}.dump();
  }
  file.metadata["architecture"] = architecture.dump();
  file.metadata["encoding"] = to_json(model.encoding).dump();
  file.metadata["training"] = to_text(model.training);
  file.tensors["conditions"] = model.conditions;
  store_weights(file, "denoiser", *model.network);
  write_safetensors(path, file);
}

DiffusionFile read_diffusion(const Path& path) {
  const std::string_view family = inference::denoiser_family(path);
  return inference::Weights::read(path, family, [&](const inference::Weights& file) {
    const auto network = std::make_shared<Denoiser>(file.architecture(72), file.encoding());
    load_weights(file, "denoiser", *network);
    return DiffusionFile{file.architecture(),
                         file.encoding(),
                         network,
                         condition_rows(file.conditions()),
                         file.record("training"),
                         inference::stored_signals(file, family)};
  });
}

std::unique_ptr<Sampler> make_sampler(const DiffusionFile& model) {
  using inference::Matrix;
  const auto forward = [network = model.network](const Matrix& noisy, int width, float signal,
                                                 const Condition& condition, const Matrix& given) {
    at::internal::lazy_init_num_threads();
    const FlushDenormals flush;
    const c10::InferenceMode no_gradients;
    const torch::Device device = network->outer_weights().front().device();
    const auto picture = [&](const Matrix& layers) {
      return torch::tensor(layers.values).view({1, layers.rows, -1, width}).to(device);
    };
    const auto matrix = [&](const torch::Tensor& layers) {
      Matrix result(static_cast<int>(layers.size(1)), noisy.columns);
      torch::from_blob(result.values.data(), layers.sizes()).copy_(layers);
      return result;
    };
    const Denoised guess = network->forward(picture(noisy), torch::full({1}, signal, device),
                                            condition_rows({&condition, 1}).to(device), picture(given));
    return inference::Denoiser::Logits{matrix(guess.kinds), matrix(guess.materials)};
  };
  return inference::diffusion_sampler(
      {model.architecture, model.encoding, condition_table(model.conditions), forward, model.signals});
}

}  // namespace roost
