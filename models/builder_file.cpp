#include "models/builder_file.h"

#include "builder/view.h"
#include "models/model.h"

namespace roost {

void write_builder(const Path& path, const BuilderFile& builder) {
  TensorFile file;
  set_format(file, "builder", kBuilderVersion);
  store_sizes(file, "builder", builder.architecture);
  file.metadata["styles"] = to_text(Json{{"names", builder.styles}});
  file.metadata["training"] = to_text(builder.training);
  store_weights(file, "builder", *builder.network);
  write_safetensors(path, file);
}

BuilderFile read_builder(const Path& path) {
  BuilderFile builder;
  inference::Weights::read(path, "builder", kBuilderVersion, [&](const inference::Weights& file) {
    builder.architecture = file.architecture(12);
    builder.styles = file.names("styles", builder::kMostStyles);
    builder.training = file.record("training");
    builder.network = std::make_shared<Transformer>(builder.architecture);
    load_weights(file, "builder", *builder.network);
  });
  return builder;
}

}  // namespace roost
