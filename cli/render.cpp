#include <algorithm>
#include <set>

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/play_options.h"
#include "core/text.h"
#include "jobs/parts/level_folder.h"
#include "level/xml.h"
#include "render/film.h"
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
                              : render_level(read_level(file.path), pixels);
}

int report_pictures(const Arguments& arguments, const FileBatch& batch) {
  print_summary(arguments, {{"pictures", batch.done()}, {"failed", batch.failed()}},
                fmt::format("{} in {}{}\n", counted(batch.done(), "picture"), arguments.text("out"),
                            failure_note(batch.failed())));
  return batch.status();
}

int render_films(const Arguments& arguments, int pixels, bool played) {
  const Player player(arguments, 0);
  const std::vector<InputFile> files = find_inputs(arguments, {".xml"});
  check_outputs(arguments, files, ".gif");
  FileBatch batch(arguments, "filming", files);
  batch.run(
      [&](const InputFile& file) {
        const Level level = read_level(file.path);
        Film film(level);
        replay(level, played ? player.play(level, file.path).result.shots : std::vector<Shot>(),
               [&](const Scene& scene) { film.add(scene); });
        write_file(output_for(arguments, file, ".gif"), film.gif(pixels));
        return true;
      },
      [](const InputFile& /*file*/, bool /*written*/) {});
  return report_pictures(arguments, batch);
}

int run_render(const Arguments& arguments) {
  const auto pixels = static_cast<int>(arguments.count("size", 32, 4096));
  const bool played =
      arguments.has("play") ||
      std::ranges::any_of(player_options(), [&](const Option& option) { return arguments.has(option.name); });
  if (played || arguments.has("animate")) return render_films(arguments, pixels, played);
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
  return report_pictures(arguments, batch);
}

}  // namespace

Command render_command() {
  return {"render",
          "draw levels and tensors as PNG files, or film levels as GIFs",
          "PATH... --out DIR",
          "roost render levels --out pictures",
          Options{{"o,out", "DIR", "where the pictures go"},
                  {"size", "PIXELS", "the longer side", "640"},
                  {"layers", "", "also show each layer of a tensor"},
                  {"animate", "", "write a GIF of each level as it settles"},
                  {"play", "", "and as it is played"},
                  seed_option()} +
              player_options() + tensor_options() + run_options(),
          run_render};
}

}  // namespace roost::cli
