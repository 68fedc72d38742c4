#include "models/builder_file.h"

#include "builder/view.h"
#include "models/model.h"

namespace roost {

void write_builder(const Path& path, const BuilderFile& builder) {
  TensorFile file;
  set_format(file, "builder", kBuilderVersion);
  file.metadata["architecture"] = Json{
      {"name", "builder"},
      {"channels", builder.architecture.channels},
      {"layers",
       builder.architecture.layers}}.dump();
  file.metadata["styles"] = to_text(Json{{"names", builder.styles}});
  file.metadata["training"] = to_text(builder.training);
  store_weights(file, "builder", *builder.network);
  write_safetensors(path, file);
}

BuilderFile read_builder(const Path& path) {
  BuilderFile builder;
  read_format(path, "builder", kBuilderVersion, [&](const TensorFile& file) {
    builder.architecture =
        settings_from_json<Architecture>(metadata_json(file, "architecture"), "architecture");
    builder.styles = metadata_json(file, "styles").at("names").get<std::vector<std::string>>();
    builder.training = metadata_json(file, "training");
    if (builder.styles.size() > builder::kMostStyles) throw Error("it has too many styles");

    const double width = builder.architecture.channels;
    if (12 * width * width * builder.architecture.layers > static_cast<double>(stored_values(file)))
      throw Error("it has too few weights for its architecture");
    builder.network = std::make_shared<Transformer>(builder.architecture);
    load_weights(file, "builder", *builder.network);
  });
  return builder;
}

}  // namespace roost
