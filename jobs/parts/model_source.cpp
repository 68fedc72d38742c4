#include "jobs/parts/model_source.h"

#include <algorithm>

#include "core/text.h"
#include "decoding/gan_source.h"
#include "jobs/parts/settings.h"
#include "jobs/parts/sources.h"
#include "level/xml.h"

namespace roost::jobs {
namespace {

void need_networks(const Networks& networks) {
  if (!networks.load_sampler || !networks.load_builder)
    throw Error("models need LibTorch; give the job's context libtorch_networks()");
}

OpenSource open_builder(std::unique_ptr<BuilderModel> model, const ModelChoice& choice, const Path& file) {
  if (!choice.decoder.empty()) throw UsageError("the builder places objects itself; leave out --decoder");
  BuilderOptions options{choice.style};
  options.guide = choice.guide.value_or(options.guide);
  options.temperature = choice.temperature.value_or(options.temperature);
  options.start = choice.complete.empty() ? choice.start : read_level(choice.complete);
  const Json settings = {
      {"--model", file_setting(file)},
      {"--style", choice.style.empty() ? Json() : Json(choice.style)},
      {"--guide", name_of(options.guide)},
      {"--temperature", options.temperature},
      {"--complete", choice.start && choice.complete.empty() ? Json(hash_bytes(1, to_xml(*choice.start)))
                                                             : file_setting(choice.complete)}};
  return {builder_source(std::move(model), std::move(options)), settings, std::nullopt, true};
}

}  // namespace

Path model_file(const std::string& model, const Networks& networks) {
  if (model.empty()) return networks.bundled / "compact.safetensors";
  const Path file = is_directory(Path(model)) ? Path(model) / "model.safetensors" : Path(model);
  return model == "builder" && !exists(file) ? networks.bundled / "builder.safetensors" : file;
}

std::shared_ptr<const Sampler> open_gan(const Path& file, const Networks& networks,
                                        std::string_view purpose) {
  need_networks(networks);
  if (networks.load_builder(file)) throw UsageError("{} needs a GAN, and this model is a builder", purpose);
  return networks.load_sampler(file);
}

OpenSource open_source(const ModelChoice& choice, const Networks& networks) {
  const Path file = model_file(choice.model, networks);
  const auto generator = std::ranges::find(baselines(), choice.model, &Baseline::name);
  const bool classical = generator != baselines().end() && !exists(file);
  if (!classical) {
    need_networks(networks);
    if (std::unique_ptr<BuilderModel> builder = networks.load_builder(file))
      return open_builder(std::move(builder), choice, file);
  }
  if (!choice.style.empty() || choice.guide || choice.temperature || !choice.complete.empty() || choice.start)
    throw UsageError(
        "--style, --guide, --temperature and --complete are for the builder; add --model builder");
  if (classical) return {baseline_source(*generator, {}), {{"--model", choice.model}}};
  const std::shared_ptr<const Sampler> sampler = networks.load_sampler(file);
  return {furnished_source(gan_source(sampler, choice.decoder, choice.decoding)),
          joined({{{"--model", file_setting(file)}}, settings_of(choice.decoder, choice.decoding)}),
          sampler->encoding()};
}

}  // namespace roost::jobs
