#include <algorithm>
#include <set>

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "core/text.h"
#include "evaluation/level_folder.h"
#include "level/xml.h"
#include "render/tensor_picture.h"

namespace roost::cli {
namespace {

constexpr int kThumbnailPixels = 256;

bool is_tensor_file(const InputFile& file) { return lower_case(file.path).ends_with(".npy"); }

/// A level and a tensor of one name get NAME.png and NAME.npy.png.
std::vector<InputFile> with_picture_names(std::vector<InputFile> files) {
  std::set<std::string> levels;
  for (const InputFile& file : files) {
    if (!is_tensor_file(file)) levels.insert(Path(file.name()).replace_extension().string());
  }
  for (InputFile& file : files) {
    if (is_tensor_file(file) && levels.contains(Path(file.name()).replace_extension().string()))
      file.path += ".png";
  }
  return files;
}

Image tensor_file_picture(const Arguments& arguments, const Path& file, int pixels, bool layers) {
  std::vector<Tensor> tensors = read_given_tensors(arguments, file);
  const Encoding encoding = tensor_encoding(arguments, file, tensors.front());
  if (tensors.size() == 1)
    return layers ? render_layers(tensors[0], encoding, pixels / 2)
                  : render_tensor(tensors[0], encoding, pixels);
  tensors.resize(std::min(tensors.size(), kGallerySize));
  std::vector<Image> images;
  images.reserve(tensors.size());
  for (const Tensor& tensor : tensors) images.push_back(render_tensor(tensor, encoding, pixels / 4));
  return tile(images);
}

Image file_picture(const Arguments& arguments, const InputFile& file, int pixels, bool layers) {
  return is_tensor_file(file) ? tensor_file_picture(arguments, file.path, pixels, layers)
                              : render_objects(read_level(file.path).objects, pixels);
}

int run_render(const Arguments& arguments) {
  const auto pixels = static_cast<int>(arguments.count("size", 32, 4096));
  const Path gallery_path = Path(arguments.text("out")) / kGalleryFile;
  const std::vector<InputFile> files = find_inputs(arguments, {".xml", ".npy"});
  const std::vector<InputFile> pictures = with_picture_names(files);
  check_outputs(arguments, pictures, ".png");
  const bool with_gallery =
      files.size() > 1 && std::none_of(pictures.begin(), pictures.end(), [&](const InputFile& file) {
        return output_for(arguments, file, ".png") == gallery_path;
      });
  if (with_gallery) refuse_overwrite(gallery_path, arguments.force());

  std::vector<Image> thumbnails;
  FileBatch batch(arguments, "rendering", files);
  batch.run(
      [&](const InputFile& file) {
        const auto index = static_cast<size_t>(&file - files.data());
        write_png(output_for(arguments, pictures[index], ".png"),
                  file_picture(arguments, file, pixels, arguments.has("layers")));
        return with_gallery && index < kGallerySize ? file_picture(arguments, file, kThumbnailPixels, false)
                                                    : Image();
      },
      [&](const InputFile& file, Image& thumbnail) {
        if (thumbnail.cells.empty()) return;
        add_caption(thumbnail, file.name());
        thumbnails.push_back(std::move(thumbnail));
      });
  if (!thumbnails.empty()) write_png(gallery_path, tile(thumbnails));
  print_summary(arguments, {{"pictures", batch.done()}, {"failed", batch.failed()}},
                fmt::format("{} in {}{}\n", counted(batch.done(), "picture"), arguments.text("out"),
                            failure_note(batch.failed())));
  return batch.status();
}

}  // namespace

Command render_command() {
  return {"render",
          "draw levels and tensors as PNG files, with a gallery",
          "PATH... --out DIR",
          "roost render levels --out pictures",
          Options{{"o,out", "DIR", "where the pictures go"},
                  {"size", "PIXELS", "the longer side", "640"},
                  {"layers", "", "also show each layer of a tensor"}} +
              tensor_options() + run_options(),
          run_render};
}

}  // namespace roost::cli
