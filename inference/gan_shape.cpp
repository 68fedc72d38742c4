#include "inference/gan_shape.h"

namespace roost {

NetworkShape network_shape(const Encoding& encoding) {
  const LayerForm& form = encoding.form();
  const bool painted = form.family != Family::Element && is_one_hot(form);
  return {form.layers, encoding.raster.height, encoding.raster.width,
          painted ? form.layers - (form.has_air ? 2 : 1) : 0};
}

Architecture settled_architecture(Architecture architecture, const Encoding& encoding) {
  if (architecture.latent < 1 || architecture.latent > 4096 || architecture.channels < 1 ||
      architecture.channels > 256) {
    throw UsageError("a network needs a latent size of 1 to 4096 and 1 to 256 channels");
  }
  const bool exclusive = encoding.form().has_air && is_one_hot(encoding.form());
  architecture.symmetric &=
      architecture.name == "compact" && exclusive && encoding.form().family != Family::Element;
  architecture.as_published &= architecture.name != "compact";
  std::string& output = architecture.output;
  if (output == "auto") output = exclusive ? "softmax" : "tanh";
  if (output != "softmax" && output != "tanh" && output != "relu") {
    throw UsageError("unknown output '{}'; choose one of: auto, softmax, tanh, relu", output);
  }
  if (output == "softmax" && !exclusive) {
    throw UsageError("a softmax output needs a one-hot encoding with air, which '{}' is not; use tanh",
                     encoding.name);
  }
  return architecture;
}

void require_multiples(const Architecture& architecture, const NetworkShape& shape, int64_t height,
                       int64_t width) {
  if (shape.height % height != 0 || shape.width % width != 0) {
    throw UsageError(
        "the '{}' networks need a canvas whose width is a multiple of {} and height of {}, not {}x{}",
        architecture.name, width, height, shape.width, shape.height);
  }
}

}  // namespace roost
