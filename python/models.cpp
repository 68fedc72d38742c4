// A GAN by itself, for searches through its input.
#include <dlfcn.h>

#include "python/calls.h"

namespace roost::python {
namespace {

struct OpenGan {
  std::shared_ptr<const Sampler> sampler;
};

OpenGan open_model(const Models& models, const std::string& json) {
  const Arguments arguments = keywords({{"model", "FILE", ""}, options::device_option()}, json);
  return {released(arguments, [&](const jobs::Context& /*context*/) {
    const jobs::Networks networks = networks_of(models, arguments.text("device"));
    return jobs::open_gan(jobs::model_file(arguments.text_if_given("model"), networks), networks,
                          "roost.Gan");
  })};
}

std::pair<Array<float>, Array<float>> latents_of(const OpenGan& gan, size_t count, const std::string& json) {
  Controls controls;
  const Arguments arguments = read_into(controls, json, {}, {{"seed", "N", ""}});
  std::vector<float> noise;
  std::vector<float> conditions;
  for (size_t i = 0; i < count; ++i) {
    const Latent latent = gan.sampler->latent(arguments.seed(), i, controls);
    noise.insert(noise.end(), latent.noise.begin(), latent.noise.end());
    conditions.insert(conditions.end(), latent.condition.begin(), latent.condition.end());
  }
  const size_t size = gan.sampler->latent(0, 0, {}).noise.size();
  return {array_of<float>(std::move(noise), {count, size}),
          array_of<float>(std::move(conditions), {count, 4})};
}

Array<float> draw_latents(const OpenGan& gan, const std::vector<std::vector<float>>& noise,
                          const std::vector<Condition>& conditions, const std::string& json) {
  std::vector<Latent> latents;
  for (size_t i = 0; i < noise.size(); ++i) latents.push_back({noise[i], conditions.at(i)});
  const Encoding& encoding = gan.sampler->encoding();
  return array_of<float>(
      released(
          keywords({}, json),
          [&](const jobs::Context& context) { return jobs::draw_tensors(*gan.sampler, latents, context); }),
      {latents.size(), static_cast<size_t>(encoding.raster.height),
       static_cast<size_t>(encoding.raster.width), static_cast<size_t>(encoding.form().layers)});
}

}  // namespace

jobs::Networks networks_of(const Models& models, const std::string& device) {
  jobs::Networks networks{.bundled = models.first};
  if (!models.second) return networks;
  void* handle = dlopen(models.second->c_str(), RTLD_NOW);
  void* entry = handle == nullptr ? nullptr : dlsym(handle, "roost_networks");
  if (entry == nullptr)
    throw Error("the models do not load with this PyTorch ({}); install Roost again",
                dlerror());  // NOLINT(concurrency-mt-unsafe): glibc keeps it for each thread.
  reinterpret_cast<void (*)(jobs::Networks*, const char*)>(entry)(&networks, device.c_str());
  return networks;
}

void bind_models(nb::module_& module) {
  nb::class_<OpenGan>(module, "Gan")
      .def_prop_ro("encoding", [](const OpenGan& gan) { return text_of(to_json(gan.sampler->encoding())); })
      .def("latents", latents_of)
      .def("draw", draw_latents);
  module.def("preset_config", [](const std::string& name) { return text_of(to_json(preset_config(name))); });
  module.def("open_gan", open_model);
  module.def("needs_libtorch",
             [](const Path& model) { return jobs::needs_libtorch(jobs::model_file(model, {})); });
}

}  // namespace roost::python
